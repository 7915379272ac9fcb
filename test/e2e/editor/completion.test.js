import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor, FILES, positionAt } from '../../support/editor.js';

let editor;
beforeAll(async () => {
  const broken = 'structs:\n  Early: {}\n  Half: { fields: [\n  Late: {}\n';
  editor = await Editor.on({ ...FILES, 'idl/broken.yaml': broken, 'actiongen.yaml': 'uses: [actiongen/classes]' });
});
afterAll(() => editor.stop());

async function labels(marked, file = 'idl/new.yaml') {
  const text = marked.replace('¦', '');
  const items = await editor.type(file, text).ask('completion', file, positionAt(text, marked.indexOf('¦')));
  return items.map(({ label }) => label);
}

const inClass = (text) => `classes:\n  A:\n    ${text}`;

test.each([
  ['¦', ['classes', 'enums'], ['Hue']],
  [inClass('fields: {}\n    ac¦'), ['actions', 'extends'], ['fields', 'Show']],
  [inClass('actions: [Show, Hi¦'), ['Hide', 'Blink'], ['Hue', 'doc']],
  [inClass('actions: [Show,\n      Hi¦]'), ['Hide'], ['doc']],
  [inClass('actions:\n    - Show\n    - ¦'), ['Hide'], ['doc']],
  [inClass('actions:\n      Show: Now.\n      ¦'), ['Hide'], ['doc']],
  [inClass('actions: [Show\n    fields:\n      B: ¦'), ['Hue', 'int32', 'File', 'Early', 'Late', 'A'], ['Show']],
  [inClass("fields: { B: 'Record<Hue[] | ¦"), ['Beam', 'string'], ['type']],
  [inClass('fields:\n      B: "Hu¦\nenums: { Below: { values: [X] } }'), ['Hue', 'Below'], []],
  [inClass('fields: { errors: { ¦'), ['type', 'access'], ['Okay', 'sizeOf']],
  [inClass('fields: { B: { access: ¦'), ['read', 'init'], ['Hue']],
  [inClass('native: ¦'), ['true', 'false'], ['Hue']],
  [inClass('allow: [¦'), ['missing-action'], ['Show']],
  [inClass('extends: ¦'), ['Lamp', 'File'], ['A', 'Hue']],
  [inClass('extends: Lamp\n    threaded: [¦'), ['Fade', 'Blink'], ['Read']],
  [inClass('methods: { M: { errors: [¦'), ['OutOfRange'], ['Show']],
  [inClass('fields: { B: { type: Mode, default: DIM | ¦'), ['WARM'], ['RED', 'MOST']],
  [inClass('fields:\n      B:\n        default: ¦\n        type: Hue?'), ['RED'], ['WARM']],
  [inClass('fields: { B: { type: Beam, default: { ¦'), ['Hue', 'Width'], ['RED']],
  [inClass('fields: { B: { type: "Beam[]", default: [{ hue: ¦'), ['GREEN'], ['Width']],
  [inClass('fields: { B: { type: int32, max: ¦'), ['MOST'], ['RED']],
  [inClass('doc: |\n      fields: [\n    ¦'), ['fields'], ['doc']],
  ['structs:\n  S:\n    fields:\n      D: bytes\n      N: { type: int32, sizeOf: ¦ }', ['D'], ['N']],
  ['actions:\n  Go:\n    params: { To: Hue }\n    shortcuts: { Stop: { ¦', ['To', 'doc'], ['RED']],
  ['actions:\n  Go:\n    params: { To: Hue }\n    shortcuts: { Stop: { To: ¦', ['RED'], ['To']],
  ['x-a: &a { X: H¦ }', ['Hue'], []],
  ['actions: { Go: { expects: { fields: [¦', ['Tints'], ['Show']],
  ['callbacks: { C: { returns: ¦', ['Hue'], []],
  ['enums: {}\n---\n{ "types": {\n  "T": ¦', ['Hue'], []],
])('%j offers %j and not %j', async (text, some, none) => {
  const offered = await labels(text);
  expect(offered).toEqual(expect.arrayContaining(some));
  expect(offered.filter((label) => none.includes(label))).toEqual([]);
});

test.each([inClass('# ¦'), inClass('doc: Some ¦'), inClass('doc: >\n      ¦'), 'classes:\n  ¦'])(
  '%j offers nothing',
  async (text) => expect(await labels(text)).toEqual([]),
);

test('the config is completed too, and names still are while it is wrong', async () => {
  expect(await labels('emit: ¦', 'actiongen.yaml')).toEqual(['ts', 'js', 'cjs']);
  expect(await labels('uses: [absent]\n¦', 'actiongen.yaml')).toContain('sourceMaps');
  expect(await labels(inClass('actions: [¦'))).toEqual(expect.arrayContaining(['Show', 'Blink']));
});
