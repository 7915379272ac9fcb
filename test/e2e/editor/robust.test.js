import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../support/arbitraries.js';
import { FILES, LAMP, positionAt, TYPES } from '../../support/editor.js';
import { editing, WHOLE } from './support.js';

const PIECES = [
  ...'[]{},:#-|>\'"&*!?\n\t\r\0 ',
  ': ',
  '\n  ',
  '\n---\n',
  '<<: ',
  '&a ',
  '*a',
  '😀',
  '\ud800',
  '\ufeff',
  '__proto__',
  'constructor',
  'Lamp',
  'Hue',
  'ERR',
  '['.repeat(200),
];
const edit = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(fc.constantFrom(...PIECES), fc.string({ maxLength: 4 })));
const applied = (text, edits) =>
  edits.reduce(
    (now, [at, cut, piece]) => now.slice(0, at % (now.length + 1)) + piece + now.slice((at % (now.length + 1)) + cut),
    text,
  );

const TEXTS = {
  'idl/lamp.yaml': LAMP,
  'idl/types.yaml': TYPES,
  'actiongen.yaml': 'emit: js\nuses: [actiongen/classes]\n',
};
const REQUESTS = [
  'completion',
  'hover',
  'definition',
  'implementation',
  'references',
  'prepareRename',
  'rename',
  'codeAction',
  'documentSymbol',
];
const REFUSED = -32803;

test('no request on any text fails, or ends the server', async () => {
  const editor = await editing({ ...FILES, ...TEXTS });
  const more = { newName: 'Other', range: WHOLE, context: { diagnostics: [], includeDeclaration: true } };
  const run = async (file, edits, offsets) => {
    const text = applied(TEXTS[file], edits);
    editor.type(file, text);
    const positions = [
      ...offsets.map((offset) => positionAt(text, offset % (text.length + 1))),
      { line: 999, character: 999 },
    ];
    for (const position of positions) {
      const refusable = (error) => expect(error.code, error.message).toBe(REFUSED);
      await Promise.all(REQUESTS.map((what) => editor.ask(what, file, position, more).catch(refusable)));
    }
    await editor.send('workspace/symbol', { query: text.slice(0, 3) });
    editor.close(file);
  };
  const offsets = fc.array(fc.nat(), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(TEXTS)),
    fc.array(edit, { maxLength: 4 }),
    offsets,
    run,
  );
  await fc.assert(property, { seed: SEED, numRuns: 50 * (process.env.PROPERTY_RUNS ?? 1) });
  expect([editor.child.exitCode, editor.log]).toEqual([null, []]);
});

test('a document that is no file, or in no project, gets empty answers', async () => {
  const editor = await editing({});
  for (const uri of ['untitled:1', 'git:/idl/a.yaml', editor.uri('absent/a.yaml'), editor.uri('absent.ts')]) {
    const params = { textDocument: { uri }, position: WHOLE.start, range: WHOLE };
    for (const what of REQUESTS) expect(await editor.send(`textDocument/${what}`, params)).toBeNull();
  }
});
