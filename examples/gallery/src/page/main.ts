import {
  AC,
  type ActionObject,
  ERR,
  errorName,
  errorReason,
  getObject,
  listChildren,
  subscribeAction,
} from 'actiongen/runtime';
import { Vector, XML } from '../index.js';
import { MARKUP, PROGRAM, Scene } from '../scene.js';
import { Stage } from './stage.js';

const element = (id: string): HTMLElement => document.getElementById(id)!;
const field = (id: string): HTMLInputElement => element(id) as HTMLInputElement;

const scene = new Scene((line) => element('printed').append(`${line}\n`));
const stage = new Stage(element('stage'), (vector, event) => report('vector', vector, vector.input(event)));

/** The embedded objects that no script has freed, with their names. */
function living(): [string, ActionObject][] {
  return Object.entries(scene.embedded).filter(([, object]) => getObject(object.uid));
}

function vectors(): Map<Vector, string> {
  const created = listChildren(scene.script).map((object) => ['shape made by the script', object] as const);
  return new Map(
    [...living(), ...created].flatMap(([name, object]) => (object instanceof Vector ? [[object, name] as const] : [])),
  );
}

function firstXml(): XML | undefined {
  return living()
    .map(([, object]) => object)
    .find((object) => object instanceof XML);
}

function render(): void {
  const prose = scene.document.blocks.filter((block) => block.kind !== 'embed');
  element('prose').replaceChildren(
    ...prose.map(({ kind, text }) =>
      Object.assign(document.createElement(kind === 'heading' ? 'h3' : 'p'), { textContent: text }),
    ),
  );
  for (const vector of vectors().keys()) if (field('disabled').checked) vector.disable();
  stage.draw(vectors());
  element('tree').textContent = firstXml()?.statement ?? 'The Document has no XML object.';
  if (scene.bell.active) element('sound-status').textContent = `Playing through ${scene.bell.output}`;
}

function report(panel: string, object: ActionObject, code: ERR, success = 'Okay'): void {
  const status = element(`${panel}-status`);
  status.textContent = code === ERR.Okay ? success : `${errorName(code)}: ${errorReason(object)}`;
  status.classList.toggle('failed', code !== ERR.Okay);
  render();
}

const commands: Record<string, () => void> = {
  refresh: () => report('document', scene.document, scene.edit(field('markup').value)),
  run() {
    element('printed').replaceChildren();
    report('script', scene.script, scene.run(field('program').value));
  },
  get() {
    const xml = firstXml();
    if (xml) report('xml', xml, ...xml.getKey(field('key').value));
  },
  set() {
    const xml = firstXml();
    if (xml) report('xml', xml, xml.setKey(field('key').value, field('value').value));
  },
  play: () => report('sound', scene.bell, scene.bell.activate()),
  stop: () => report('sound', scene.bell, scene.bell.deactivate(), 'Stopped'),
  disabled() {
    if (!field('disabled').checked) for (const vector of vectors().keys()) vector.enable();
    render();
  },
};

for (const [id, command] of Object.entries(commands)) element(id).addEventListener('click', command);
subscribeAction(scene.bell, AC.Signal, () => report('sound', scene.bell, ERR.Okay, 'Finished'));
field('markup').value = MARKUP;
field('program').value = PROGRAM;
render();
