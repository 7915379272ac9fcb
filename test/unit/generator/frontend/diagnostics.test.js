import { expect, test } from 'vitest';
import { SECTIONS } from '../../../../generator/diagnostics/catalogue.ts';
import { brief, Project } from '../../../support/in-process.js';

const inClass = (body) => `classes:\n  T:\n    ${body.replaceAll('\n', '\n    ')}`;
const field = (definition) => inClass(`fields:\n  A: ${definition}`);
const chain = (line) => Array.from({ length: 70 }, (_, index) => line(index)).join('\n');

// The IDL, every diagnostic that it must give, and text that the first one's message or hint must hold.
const CASES = [
  ['classes:\n\tT: {}\n\tU: {}', ['2:1 yaml-syntax'], 'use spaces'],
  [
    inClass('fields: { A: int32[] }\nmethods: { M: { params: { B: A | B[] } } }'),
    ['3:18 yaml-syntax', '4:34 yaml-syntax'],
    '"int32[]"',
  ],
  [inClass('doc: Note: this'), ['3:10 yaml-syntax'], 'put the doc in quotes'],
  [inClass('doc: `code` first'), ['3:10 yaml-syntax'], 'starts with ` needs quotes'],
  ['<<<<<<< HEAD\nenums: {}\n=======\nflags: {}\n>>>>>>> other', ['1:1 yaml-syntax'], 'merge conflict'],
  ['```yaml\nenums: {}\n```', ['1:1 yaml-syntax'], 'code fence'],
  [inClass('doc:\xa0text\nactions: []'), ['3:9 yaml-syntax'], 'no-break'],
  [inClass('doc: !important text'), ['3:21 yaml-syntax'], 'needs quotes'],
  ['x-a: &point {}\nclasses: *piont', ['2:10 invalid-alias'], "did you mean 'point'"],
  ['x-a: &a [*a]', ['1:10 invalid-alias'], 'inside its own anchor'],
  ['classes:\n  T: {}\n  T: {}', ['3:3 duplicate-key'], 'twice'],

  ['clases:\n  T: { extends: U }\n  U: {}', ['1:1 unknown-key'], "did you mean 'classes'"],
  [field('{ tpye: int32 }'), ['4:12 unknown-key'], "did you mean 'type'"],
  [field('{ type: int32, doc: one, two }'), ['4:35 unknown-key'], 'a comma ends the text'],
  ['actions:\n  A: { builtin: true }', ['2:8 unknown-key'], 'expected one of'],
  [field(''), ['4:7 missing-key'], 'no type'],
  ['enums:\n  E: {}', ['2:3 missing-key'], 'no members'],
  ['enums:\n  E: [A, B]', ['2:6 wrong-kind'], 'a map'],
  [inClass('actions: Show'), ['3:14 wrong-kind'], 'write [Show]'],
  [field('[int32]'), ['4:10 wrong-kind'], 'T[]'],
  [field('{ type: int32, access: raed }'), ['4:33 invalid-value'], "did you mean 'read'"],
  [field('{ type: int32, default: "1" }'), ['4:34 invalid-value'], 'remove the quotes'],
  [field('{ type: string, default: null }'), ['4:35 invalid-value'], 'string?'],
  [field('\n    type: string?\n    default: #fff'), ['6:18 invalid-value'], 'needs quotes'],
  [field('{type:int32}'), ['4:11 unknown-key'], 'a space after the colon'],
  [field('string | null'), ['4:19 unknown-type'], '`T?`'],
  [inClass('doc: "C:\\users"'), ['3:10 yaml-syntax'], 'single quotes'],
  [field('{ type: double, default: .inf }'), ['4:35 invalid-value'], 'double'],
  ['enums:\n  E: { values: { A: 010 } }', ['2:21 invalid-value'], '0o10'],
  [inClass('allow: [unknown-type]'), ['3:13 invalid-value'], 'missing-field'],
  [field('{ type: uint8, default: 256 }'), ['4:34 out-of-range'], '0 to 255'],
  [field('{ type: string, max: 1, default: ab }'), ['4:43 out-of-range'], 'above the max'],
  ['flags:\n  F: { values: { A: 0x100000000 } }', ['2:21 out-of-range'], 'bits: 64'],
  [
    'classes:\n  Größe: {}\n  __proto__: {}\n  int32: {}',
    ['2:3 invalid-name', '3:3 invalid-name', '4:3 invalid-name'],
    'ASCII',
  ],
  [field('unsigned long'), ['4:10 invalid-type'], 'A | B'],
  [field('"string | duoble[]"'), ['4:20 unknown-type'], "did you mean 'double'"],
  [field('{ type: float, default: 1, min: 0 }'), ['4:18 unknown-type'], "did you mean 'double'"],
  [inClass('actions: [Shwo, Hide]'), ['3:15 unknown-action'], "did you mean 'Show'"],
  [inClass('actions: [SeekEnd]'), ['3:15 unknown-action'], 'list Seek'],
  [inClass('threaded: [Activate]'), ['3:16 unknown-action'], 'list it under'],
  [field('{ type: POS, default: STRAT }'), ['4:32 unknown-member'], "did you mean 'START'"],
  [inClass('methods: { M: { errors: [OutOfRnage] } }'), ['3:30 unknown-member'], "did you mean 'OutOfRange'"],
  ['actions:\n  A: { params: { B: bool }, shortcuts: { C: { D: true } } }', ['2:47 unknown-member'], 'B'],
  ['enums:\n  T: { values: [A] }\nstructs:\n  T: {}', ['4:3 duplicate-name'], 'already defined'],
  ['actions:\n  show: {}', ['2:3 duplicate-name'], "the standard action 'Show'"],
  [inClass('actions: [Reset, reset]'), ['3:22 duplicate-name'], 'twice'],
  ['actions:\n  A: { id: 38 }', ['2:3 duplicate-id'], 'Show'],
  ['classes:\n  Ab: {}\n  AB: {}', ['3:3 duplicate-id'], 'hash'],
  [inClass('methods: { A: { id: 1 }, B: { id: -1 } }'), ['3:30 duplicate-id'], 'another `id`'],
  [inClass('fields: { ID: int32, Id: int32 }'), ['3:26 name-clash'], '`as`'],
  [
    inClass('fields: { Free: bool, ToString: bool, Then: bool, AcShow: bool }'),
    ['3:15', '3:27', '3:43', '3:55'].map((at) => `${at} name-clash`),
    'ActionObject',
  ],
  [inClass('actions: [Reset]\nmethods: { Reset: { as: again } }'), ['4:16 name-clash'], 'does not change a handler'],
  ['classes:\n  T: {}\nstructs:\n  TObject: {}\n  AC: {}', ['2:3 name-clash', '5:3 name-clash'], "'TObject'"],
  ['actions:\n  DrawArea: {}', ['2:3 name-clash'], 'acDrawArea'],
  [inClass('extends: POS'), ['3:14 invalid-base'], 'not a class'],
  ['classes:\n  A: { extends: B }\n  B: { extends: A }\n  C: { extends: B }', ['2:17 inheritance-cycle'], 'A → B → A'],
  ['structs:\n  A: { fields: { B: B } }\n  B: { fields: { A: A } }', ['3:18 infinite-struct'], 'nullable'],
  ['structs:\n  A: { fields: { A: { type: A?, default: {} } } }', ['2:18 infinite-struct'], 'remove the default'],
  [
    `classes:\n  C70: {}\n${chain((n) => `  C${n}: { extends: C${n + 1} }`)}`,
    [3, 4, 5, 6, 7, 8, 9].map((line) => `${line}:18 too-deep`),
    '64',
  ],
  [`structs:\n  S70: {}\n${chain((n) => `  S${n}: { fields: { A: S${n + 1} } }`)}`, ['66:20 too-deep'], '64'],
  [field(`int32${'[]'.repeat(65)}`), ['4:10 too-deep'], '64'],
  [field('{ type: bool, min: 1 }'), ['4:29 invalid-option'], 'not to bool'],
  [field('{ type: int32, min: 2, max: 1 }'), ['4:38 invalid-option'], 'below its min'],
  [field('{ type: int32, virtual: true, default: 1 }'), ['4:49 invalid-option'], 'getter'],
  [
    inClass('methods: { M: { params: { A: bool, B: { type: int32, sizeOf: A } } } }'),
    ['3:66 invalid-option'],
    'no length',
  ],
  [
    `${inClass('threaded: [M, CopyData]\nactions: [CopyData]\nmethods: { M: { results: { A: "S[]" } } }')}\nstructs:\n  S: { fields: { F: function } }`,
    ['3:16 not-threadable', '3:19 not-threadable'],
    'function',
  ],
  [
    `${inClass('native: true\nactions: [SetField]\nfields: { A: "S[]", B: Json }')}\nstructs: { S: { fields: { F: function } } }\ntypes: { Json: 'string | Json[]' }`,
    ['4:15 not-native', '5:15 not-native', '5:25 not-native'],
    'cannot cross to C++',
  ],

  [
    'enums:\n  POS: { values: [A] }\n  DATA: { values: [A], allow: [shadowed-type] }',
    ['2:3 shadowed-type'],
    "the standard enum 'POS'",
  ],
  [inClass('actions: [Show, Redo]'), ['3:15 missing-action', '3:21 missing-action'], 'lacks the action Hide'],
  [
    `${inClass('actions: [Seek, Move]\nfields: { X: double }')}\n  U: { extends: T, actions: [Seek] }`,
    ['3:15 missing-field', '3:21 missing-field'],
    'Position',
  ],
  [inClass('actions: [DragDrop, Show]\nallow: [missing-action]'), ['3:15 subscribe-instead'], 'subscribeAction'],

  ['types:\n  A: A', ['2:3 circular-type'], 'A → A'],
  [
    `types:\n  A: B? | bool\n  B: { type: A, min: 1 }\n${field('{ type: B, default: 1 }')}`,
    ['3:3 circular-type'],
    'A → B → A',
  ],
  [`types:\n${chain((n) => `  T${n}: ${n < 69 ? `T${n + 1}` : 'bool'}`)}`, ['65:3 too-deep'], '64 levels'],
  ['types: { L: S | bool }\nstructs:\n  S: { fields: { Next: L } }', ['3:18 infinite-struct'], 'has an end before S'],
  [field("{ type: string, pattern: '(' }"), ['4:35 invalid-pattern'], 'unterminated group'],
  [field("{ type: string, pattern: '\\-' }"), ['4:35 invalid-pattern'], 'u flag'],
  [field("{ type: 'string[]', pattern: a }"), ['4:39 invalid-option'], 'named type'],
  [field('{ type: string, pattern: a, default: b }'), ['4:47 invalid-value'], 'does not match'],
  [
    `types: { T1: { type: int32, max: 1 } }\n${field("{ type: 'T1[]', default: [2] }")}`,
    ['5:36 out-of-range'],
    'max of T1',
  ],
  [field("'Record<string, bool>'"), ['4:10 invalid-type'], 'always strings'],
  [field('Record'), ['4:10 unknown-type'], 'Record<T>'],
  [field('{ type: float32, default: 1e39 }'), ['4:36 invalid-value'], 'float32'],
  [
    `constants: { MOST: { type: int32, value: 1 } }\n${field('{ type: int32, max: MOTS }')}`,
    ['5:30 invalid-value'],
    "did you mean 'MOST'",
  ],
  [
    `constants: { MOST: { type: double, value: 0.5 } }\n${field('{ type: int32, max: MOST }')}`,
    ['5:30 invalid-value'],
    'whole number',
  ],
  [
    `constants: { HI: { type: string, value: a } }\n${field('{ type: string, default: HI }')}`,
    ['5:35 constant-as-text'],
    'in quotes',
  ],
  [field("{ type: string, pattern: '/^a$/i' }"), ['4:35 invalid-pattern'], 'without slashes'],
  ['structs:\n  A: { fields: { K: { const: null } } }', ['2:30 invalid-value'], 'one number, string or boolean'],
  ['structs:\n  A: { fields: { K: { const: .nan } } }', ['2:30 invalid-value'], 'is finite'],
  [
    `types:\n  U: A | B | C | D\nstructs:
  A: { fields: { K: { const: a } } }
  B: { fields: { K: { const: b } } }
  C: { fields: { T: { const: x } } }
  D: { fields: { T: { const: x } } }`,
    ['2:6 tag-clash'],
    'C and D both have "x" as their t',
  ],
  [
    `types:\n  U: A | B | C\nstructs:
  A: { fields: { K: { const: a }, T: { const: x } } }
  B: { fields: { K: { const: a }, T: { const: y } } }
  C: { fields: { K: { const: a } } }`,
    ['2:6 tag-clash'],
    'A, B and 1 more all have "a" as their k',
  ],
  [
    `types:\n  U: A | B | C\nstructs:
  A: { fields: { K: { const: a }, T: { const: x } } }
  B: { fields: { K: { const: a }, T: { const: y } } }
  C: { fields: { K: { const: a }, T: { const: y } } }`,
    ['2:6 tag-clash'],
    'B and C both have "y" as their t',
  ],
  ['types:\n  A: string | A', ['2:3 circular-type'], 'A has itself as an option'],
  ['constants:\n  A: 40', ['2:6 wrong-kind'], 'type: int32, value'],
  ['constants:\n  A: { type: int32 }', ['2:3 missing-key'], 'no value'],
  ['constants:\n  A: { type: bytes, value: 1 }', ['2:14 invalid-type'], 'a number, a string or a boolean'],
  [
    'constants: { A: { type: bool, value: true } }\nenums:\n  A: { values: [B] }',
    ['3:3 name-clash'],
    "both generate 'A'",
  ],
  [
    'types:\n  U: A | B\nstructs: { A: { fields: { K: { const: x } } }, B: { fields: { K: { const: x } } } }',
    ['2:6 tag-clash'],
    'A and B both have "x" as their k',
  ],
  ['structs:\n  A: { fields: { K: { const: x, default: x } } }', ['2:42 invalid-option'], 'one value'],
  ['structs:\n  A: { fields: { K: { const: [x] } } }', ['2:30 invalid-value'], 'one number, string or boolean'],
  ['types:\n  A: { class: A, from: ./src/a.js }', ['2:24 missing-module'], "project's root"],
  ['types:\n  A: { schema: a, from: no-such-package }', ['2:25 missing-module'], 'install it'],
  ['types:\n  A: { schema: a }', ['2:3 missing-key'], 'from: ./'],
  ['types:\n  A: { class: "Date; alert()" }', ['2:15 invalid-name'], 'exported under'],
  [
    `types: { D: { class: Date } }\n${field('{ type: D, default: now }')}`,
    ['5:30 invalid-value'],
    'cannot be written in YAML',
  ],
  [
    `types: { U: { class: URL } }\n${inClass('threaded: [M]\nmethods: { M: { params: { A: Record<U> } } }')}`,
    ['4:16 not-threadable'],
    'type U',
  ],
  [
    `types: { U: { class: URL } }\n${inClass('threaded: [M]\nmethods: { M: {} }\nfields: { A: U }')}`,
    ['6:15 stays-on-thread'],
    'does not see',
  ],
  [
    inClass('native: true\nactions: [Init]\nthreaded: [M]\nmethods: { M: {} }'),
    ['2:3 twin-lacks-init'],
    'runs on a twin',
  ],
  [inClass('native: true\nmethods: { M: { async: true }, StopRequested: {} }'), ['2:3 name-clash'], 'onStopRequested'],
];

test.each(CASES)('%j', async (idl, expected, text) => {
  const project = new Project({ 'idl/a.yaml': idl });
  const { ok, diagnostics } = await project.build();
  expect(brief(diagnostics)).toEqual(expected.map((each) => `a.yaml:${each}`));
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toContain(text);
  const isWarning = diagnostics[0].severity === 'warning';
  expect({ ok, wrote: project.has('generated') }).toEqual({ ok: isWarning, wrote: isWarning });
});

test('the cases cover every code about definitions', () => {
  const covered = new Set(CASES.flatMap(([, diagnostics]) => diagnostics.map((each) => each.split(' ')[1])));
  // It takes two packages, so packages.test.js has it.
  expect(Object.keys(SECTIONS.Definitions).filter((code) => !covered.has(code))).toEqual(['ambiguous-name']);
});

test('a file that cannot be parsed makes no noise in the others, whose own faults still show', async () => {
  const project = new Project({
    'idl/a.yaml': 'structs:\n  Point: {',
    'idl/b.yaml': inClass('fields: { A: Point, B: Nope }'),
  });
  expect(brief((await project.build()).diagnostics)).toEqual(['a.yaml:2:11 yaml-syntax', 'b.yaml:3:28 unknown-type']);
});

test('a fault in an anchor is reported once', async () => {
  const project = new Project({
    'idl/a.yaml': 'x-f: &f { A: Nope }\nclasses: { T: { fields: *f }, U: { fields: *f } }',
  });
  expect(brief((await project.build()).diagnostics)).toEqual(['a.yaml:1:14 unknown-type']);
});

test('a clash of tags points at the struct that lacks the further tag', async () => {
  const { diagnostics } = await new Project({
    'idl/a.yaml': `types: { U: A | B | C }\nstructs:
  A: { fields: { K: { const: a }, T: { const: x } } }
  B: { fields: { K: { const: a }, T: { const: y } } }
  C: { fields: { K: { const: a } } }`,
  }).check();
  expect(diagnostics).toMatchObject([
    { code: 'tag-clash', related: [{ line: 5, message: 'C has no `const` field t' }] },
  ]);
});
