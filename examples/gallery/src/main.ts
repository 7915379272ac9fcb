import {
  type ActionObject,
  type ERR,
  errorName,
  errorReason,
  getObject,
  listChildren,
  waitForObjects,
} from 'actiongen/runtime';
import type { Vector, XML } from './index.js';
import { MARKUP, PROGRAM, Scene } from './scene.js';

const say = (who: string, what: string): void => console.log(`${who.padEnd(9)} ${what}`);
const outcome = (object: ActionObject, code: ERR): string =>
  [errorName(code), errorReason(object)].filter(Boolean).join(': ');

const scene = new Scene((line) => say('Lua', line));
const { document, script, bell } = scene;
const { kite, weather } = scene.embedded as { kite: Vector; weather: XML };
const blocks = (): string =>
  document.blocks.map((block) => (block.kind === 'embed' ? `[${block.name}]` : block.text)).join(' | ');

say('Document', blocks());
say('Script', outcome(script, scene.run(PROGRAM)));
say('XML', weather.statement);
say('Vector', kite.outline()[1]);

say('Sound', `playing ${bell.duration} s, output: ${bell.output}`);
say('Sound', `signalled: ${errorName(await waitForObjects([bell]))}`);

say('Vector', `click: ${outcome(kite, kite.input({ kind: 'click' }))}`);
kite.disable();
say('Vector', `click: ${outcome(kite, kite.input({ kind: 'click' }))}`);

say('Script', outcome(script, scene.run("kite.fill = 'plaid'")));
say('Document', outcome(document, scene.edit(MARKUP.replace('"XML"', '"Cloud"'))));
say('Document', `still ${blocks()}`);
say('Document', outcome(document, scene.edit(MARKUP.replace('Kite weather', 'A calm day'))));
say('Document', `now ${blocks()}`);

const created = listChildren(script);
script.free();
say(
  'Script',
  `freed; it created ${created.length} object, and ${created.filter(({ uid }) => getObject(uid)).length} remain`,
);
