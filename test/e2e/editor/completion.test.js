import { afterAll, beforeAll, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Editor, FILES, positionAt } from '../../support/editor.js';

let editor;
beforeAll(async () => {
  const broken = 'structs:\n  Early: {}\n  Half: { fields: [\n  Late: {}\n';
  editor = await Editor.on({ ...FILES, 'idl/broken.yaml': broken, 'actiongen.yaml': 'uses: [actiongen/classes]' });
});
afterAll(() => editor.stop());

function offers(marked, file = 'idl/new.yaml') {
  const text = marked.replace('¦', '');
  return editor.type(file, text).ask('completion', file, positionAt(text, marked.indexOf('¦')));
}

const labels = async (...place) => (await offers(...place)).map(({ label }) => label);

const inClass = (text) => `classes:\n  A:\n    ${text}`;

test.each([
  ['¦', ['classes', 'enums'], ['Hue']],
  [inClass('fields: {}\n    ac¦'), ['actions', 'extends'], ['fields', 'Show']],
  [
    inClass('¦\n    doc: x\n    fields: { extends: int32 }\n  B: { native: true }'),
    ['extends', 'native'],
    ['doc', 'fields'],
  ],
  [inClass('fields: { B: { ¦, type: Hue }, C: { doc: x } }'), ['doc'], ['type']],
  [inClass('actions:\n    - Show\n    ¦'), ['doc'], ['Hide']],
  [inClass('fields:\n      B: &b\n        ¦'), ['type'], []],
  [inClass('actions: [Show, Hi¦'), ['Hide', 'Blink'], ['Hue', 'doc']],
  [inClass('actions: [Show,\n      Hi¦]'), ['Hide'], ['doc']],
  [inClass('actions:\n    - Show\n    - ¦'), ['Hide'], ['doc']],
  [inClass('actions:\n      Show: Now.\n      ¦'), ['Hide'], ['doc', 'Show']],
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
  [inClass('fields: { B: { type: Hue | Mode, default: Mode.¦'), ['WARM'], ['RED']],
  [inClass('fields: { B: { type: Mode, default: [DIM, ¦'), ['WARM'], []],
  [inClass('fields: { B: { type: "Hue[]", default: [¦'), ['RED'], []],
  [inClass('fields:\n      B: &b ¦'), ['Hue'], []],
  [inClass('fields:\n      B: (¦'), ['Hue'], []],
  ['x-a: &a { X: H¦ }', ['Hue'], []],
  ['actions: { Go: { expects: { fields: [¦', ['Tints'], ['Show']],
  ['callbacks: { C: { returns: ¦', ['Hue'], []],
  ['enums: {}\n---\n{ "types": {\n  "T": ¦', ['Hue'], []],
])('%j offers %j and not %j', async (text, some, none) => {
  const offered = await labels(text);
  expect(offered).toEqual(expect.arrayContaining(some));
  expect(offered.filter((label) => none.includes(label))).toEqual([]);
});

test.each([
  'classes:\n  ¦',
  ...['# ¦', 'doc: Some ¦', 'doc: >\n      ¦', '*¦', '<<: ¦', 'native: true ¦', 'extends: [¦'].map(inClass),
  ...['*¦', '¦', '[*a¦', '[Show] ¦', '[Show ¦', '[Show[¦'].map((text) => inClass(`actions: ${text}`)),
  ...['*¦', '*H¦', '&¦', '!¦', 'Hue[¦]', "'Hue[¦]'", 'Hue[]¦', 'Hue?¦', 'Hue ¦', "'Hue' ¦", 'Record<Hue>¦'].map(
    (text) => inClass(`fields:\n      B: ${text}`),
  ),
  ...['Hue[¦', 'Hue[]¦', 'Hue, default: RED | ¦', 'Hue, default: [¦', '"Hue[]", default: ¦', 'int32, min: -¦'].map(
    (text) => inClass(`fields: { B: { type: ${text}`),
  ),
  inClass('fields:\n      <<: *¦'),
  inClass('threaded:\n      ¦'),
  ...['actions:\n      - Show\n      ¦', 'actions: [¦ Show]', 'actions:\n      Show: x\n      - ¦', 'extends: { ¦'].map(
    inClass,
  ),
  ...[
    'Hue\n        ¦',
    '{ type: Hue }\n        ¦',
    '\n          type: Hue\n        ¦',
    '{ ¦ type: Hue }',
    '{ type: int32, min: { ¦',
  ].map((text) => inClass(`fields:\n      B: ${text}`)),
])('%j offers nothing', async (text) => expect(await labels(text)).toEqual([]));

test.each(
  [
    [inClass('fields:\n      B:¦'), 'int32', inClass('fields:\n      B: int32')],
    [inClass('native:tr¦'), 'true', inClass('native: true')],
    [inClass('actions:\n      -¦'), 'Show', inClass('actions:\n      - Show')],
    [inClass('allow: [missing-a¦]'), 'missing-action', inClass('allow: [missing-action]')],
    [inClass("fields: { B: 'Hue | Be¦em[]' }"), 'Beam', inClass("fields: { B: 'Hue | Beam[]' }")],
    [inClass('actions:\n      Show: x\n      ¦'), 'Hide', inClass('actions:\n      Show: x\n      Hide: ')],
    [inClass('fields: { B: { type: Beam, default: { ¦'), 'Hue', inClass('fields: { B: { type: Beam, default: { Hue: ')],
    [inClass('ext¦'), 'extends', inClass('extends: ')],
    [inClass('ext¦ra: Lamp'), 'extends', inClass('extends: Lamp')],
    [inClass('"ext¦": Lamp'), 'extends', inClass('"extends": Lamp')],
    ['classes:\r\n  A: { doc: 😀, nat¦ }', 'native', 'classes:\r\n  A: { doc: 😀, native:  }'],
    ['\ufeffcla¦', 'classes', '\ufeffclasses: '],
    ['uses: [actiongen/cl¦]', 'actiongen/classes', 'uses: [actiongen/classes]', 'actiongen.yaml'],
  ].map(([marked, label, result, file]) => ({ marked, label, result, file })),
)('$marked with $label becomes $result', async ({ marked, label, result, file }) => {
  const { textEdit } = (await offers(marked, file)).find((item) => item.label === label);
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, marked.replace('¦', '')), [textEdit])).toBe(result);
});

test('the config is completed too, and names still are while it is wrong', async () => {
  expect(await labels('emit: ¦', 'actiongen.yaml')).toEqual(['ts', 'js', 'cjs']);
  expect(await labels('uses: [absent]\n¦', 'actiongen.yaml')).toContain('sourceMaps');
  expect(await labels(inClass('actions: [¦'))).toEqual(expect.arrayContaining(['Show', 'Blink']));
});
