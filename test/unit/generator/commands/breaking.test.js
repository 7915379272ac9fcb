import { beforeEach, expect, test, vi } from 'vitest';
import { findBreaksInProcess } from '../../../../generator/commands/breaking/breaking.ts';
import { Git } from '../../../../generator/commands/breaking/git.ts';
import { BREAKING_RULES } from '../../../../generator/commands/breaking/rules.ts';
import { Project } from '../../../support/in-process.js';

// Git would be asked whether the folder's name is a ref.
beforeEach(() => void vi.spyOn(Git.prototype, 'commitOf').mockReturnValue(''));

const enumOf = (values) => `enums: { E: { values: ${values} } }`;
const action = (body) => `actions: { A: { ${body} } }`;
const params = (list) => action(`params: { ${list} }`);
const classOf = (body) => `classes: { C: { ${body} }, Sub: { extends: C } }`;
const field = (body) => classOf(`fields: { F: { type: int32, ${body} } }`);
const struct = (fields) => `structs: { S: { fields: { ${fields} } } }`;
const constant = (body) => `constants: { K: { type: ${body} } }`;
const named = (body) => `types:\n  T: ${body}\n${params('X: T')}`;
const callback = (body) => `callbacks: { F: { ${body} } }`;
const withPoint = (value) =>
  `${struct('X: { type: int32, default: 1 }')}\n${params(`P: { type: S, default: ${value} }`)}`;
const withTags = (union, form = 'b') => `types: { U: ${union} }
structs:
  A: { fields: { Kind: { const: x }, Form: { const: a } } }
  B: { fields: { Kind: { const: x }, Form: { const: ${form} } } }
  C: { fields: { Kind: { const: y } } }`;
const withInner = (fields) => `structs: { S: { fields: { In: T } }, T: { fields: { ${fields} } } }\n${params('P: S')}`;
const RELISTED = 'classes: { C: { actions: [Reset] }, Sub: { extends: C, actions: [Reset] } }';

// Before, after, and the codes that must be reported.
const CASES = [
  [enumOf('[A]'), 'enums: { Renamed: { values: [A] } }', 'removed-definition'],
  [action(''), 'actions: { a: {} }', 'removed-definition'],
  [enumOf('[A, B]'), enumOf('[A]'), 'removed-member'],
  [params('X: bool, Y: bool'), params('Y: bool'), 'removed-member'],
  [params('X: bool'), params('Z: bool'), 'removed-member'],
  [field(''), classOf(''), 'removed-member'],
  [field('was: [G, H]'), field('was: G'), 'removed-was'],
  [enumOf('{ A: { value: 1, was: B } }'), enumOf('{ A: 1 }'), 'removed-was'],
  [struct('X: { type: bool, was: Y }'), struct('X: bool'), 'removed-was'],
  [classOf('was: Old'), classOf(''), 'removed-was'],
  [field(''), field('was: G, transient: true'), ''],
  [classOf('methods: { M: {} }'), classOf(''), 'removed-member'],
  [action('shortcuts: { S: {} }'), action(''), 'removed-member'],
  [field(''), field('as: other'), 'renamed-member'],
  [action('id: 100'), action('id: 101'), 'changed-id'],
  [classOf('methods: { M: {} }'), classOf('methods: { M: { id: 1 } }'), 'changed-id'],
  [enumOf('[A, B]'), enumOf('[B, A]'), 'changed-value changed-value'],
  [
    action('params: { X: bool }, shortcuts: { S: { X: true } }'),
    action('params: { X: bool }, shortcuts: { S: { X: false } }'),
    'changed-value',
  ],
  [withTags('A | B | C'), withTags('B | C | A'), ''],
  [withTags('A | B | C'), withTags('A | B | C', 'c'), 'changed-type'],
  [withInner('X: bool'), withInner('X: bool, Y: bool?'), 'added-parameter'],
  [params('X: int32'), params('X: double'), 'changed-type'],
  [enumOf('{ A: 1 }'), 'flags: { E: { values: [A] } }', 'changed-type'],
  [params('X: POS'), `${params('X: POS')}\nenums: { POS: { values: [A] } }`, 'changed-type'],
  [params('X: bool, Y: bool'), params('Y: bool, X: bool'), 'changed-order changed-order'],
  [params('X: bool'), params('New: bool?, X: bool'), 'added-parameter changed-order'],
  [params(''), params('X: bool'), 'newly-required'],
  [params('X: { type: bool, default: false }'), params('X: bool'), 'newly-required'],
  [struct(''), struct('X: bool'), 'newly-required'],
  [action(''), action('results: { R: bool }'), 'added-result'],
  [params('X: { type: int32, default: 1 }'), params('X: { type: int32, default: 2 }'), 'changed-default'],
  [field(''), field('default: 1'), 'changed-default'],
  [`${enumOf('{ A: 1 }')}\n${struct('X: E')}`, `${enumOf('{ Z: 0, A: 1 }')}\n${struct('X: E')}`, 'changed-default'],
  [field('min: 0'), field('min: 1'), 'narrowed-range'],
  [params('X: string'), params('X: { type: string, max: 9 }'), 'narrowed-range'],
  [field(''), field('access: init'), 'narrowed-access'],
  [action(''), action('internal: true'), 'narrowed-access'],
  ['classes: { B: {}, C: {} }', 'classes: { B: {}, C: { extends: B } }', 'added-base'],
  ['classes: { B: {}, C: { extends: B } }', 'classes: { B: {}, M: { extends: B }, C: { extends: M } }', 'added-base'],
  ['classes: { B: {}, C: { extends: B } }', 'classes: { B: {}, C: {} }', 'changed-base'],
  [params('X: bool'), params('X: bool, Y: bool?'), 'added-parameter'],
  [`${struct('')}\n${params('X: "S[]"')}`, `${struct('Y: bool?')}\n${params('X: "S[]"')}`, 'added-parameter'],
  [params('X: uint8'), params('X: int32'), 'changed-type'],
  [withPoint('{ X: 2 }'), withPoint('{}'), 'changed-default'],
  [classOf('actions: [Reset]'), classOf(''), 'dropped-action'],
  [classOf('actions: [Reset], threaded: [Reset]'), classOf('actions: [Reset]'), 'dropped-thread'],
  [classOf('native: true'), classOf(''), 'no-longer-native'],
  [action(''), action('async: true'), 'changed-async'],
  [classOf(''), classOf('actions: [Reset], methods: { M: {} }'), 'new-handler new-handler'],
  [params('X: int64 | object'), params('X: object | int64'), 'changed-type'],
  [classOf('actions: [Init]'), classOf(''), 'unlisted-action'],
  [action('results: { R: int32 }'), action('results: { R: { type: int32, min: 0 } }'), ''],
  [field('virtual: true, access: read'), field('virtual: true'), 'changed-accessors'],
  [field('virtual: true'), field(''), 'changed-accessors'],
  [constant('int32, value: 1'), constant('int32, value: 2'), 'changed-value'],
  [constant('int32, value: 1'), constant('int64, value: 1'), 'changed-type'],
  [constant('int32, value: 1'), constant('uint8, value: 0x1'), ''],
  [constant('int32, value: 1'), 'doc: Empty.', 'removed-definition'],
  [enumOf('{ A: a }, type: string'), enumOf('{ A: b }, type: string'), 'changed-value'],
  [enumOf('[A, B], type: string'), enumOf('{ B: B, A: A }, type: string'), ''],
  [enumOf('{ A: 0 }'), enumOf('{ A: 0 }, type: string'), 'changed-value'],
  [named('{ type: string, max: 9 }'), named('{ type: string, max: 8, pattern: a }'), 'narrowed-range changed-pattern'],
  [named('{ type: string, pattern: a }'), named('string'), ''],
  [named('T[] | bool'), named('Record<T> | bool'), 'changed-type'],
  [named('{ class: Date }'), named('{ class: URL }'), 'changed-type'],
  [params('X: { type: string, max: 9, pattern: a }'), named('{ type: string, max: 9, pattern: a }'), ''],
  [params('X: string'), named('{ type: string, max: 9 }'), 'narrowed-range'],
  [params('X: "(bool | string)[]"'), `types: { T: string | bool }\n${params('X: "T[]"')}`, ''],
  [params('X: Record<int32>'), params('X: Record<float32>'), 'changed-type'],
  [struct('Kind: { const: a }'), struct('Kind: { const: b }'), 'changed-type'],
  [callback('params: { A: bool }'), callback('params: { Renamed: bool, B: bool }'), 'added-parameter'],
  [callback('params: { A: bool }'), callback('returns: bool'), 'changed-type removed-member'],

  [enumOf('[A]'), 'enums: { E: { doc: New, deprecated: true, values: { A: 0, B: 5 } }, Other: { values: [A] } }', ''],
  [params('X: LONG'), params('X: { type: int32, default: 1 }'), ''],
  [params('X: uid'), params('X: uint32'), ''],
  [params('X: uint8'), params('X: { type: int32, min: 0, max: 0xff }'), ''],
  [`${struct('')}\n${params('X: int64 | S')}`, `${struct('')}\n${params('X: S | int64')}`, ''],
  [withPoint('{ X: 1 }'), withPoint('{}'), ''],
  [classOf('actions: [Reset]'), RELISTED, ''],
  [RELISTED, classOf('actions: [Reset]'), ''],
  [params('X: string | bool'), params('X: bool | string'), ''],
  [struct('X: bool, Y: bool'), struct('Y: bool, X: bool, Z: { type: int32, default: 1 }'), ''],
  [field('min: 0, access: read'), field('default: 0, max: 2147483647'), ''],
  [
    'classes: { B: {}, C: { extends: B, fields: { F: bool } } }',
    'classes: { B: { fields: { F: bool } }, C: { extends: B } }',
    '',
  ],
];

const findBreaks = (project, accept) => findBreaksInProcess({ cwd: project.dir, against: 'old', accept }, {});

test.each(CASES)('%s → %s', (before, after, codes) => {
  const project = new Project({ 'old/moved.yaml': before, 'idl/a.yaml': after });
  const { compared, diagnostics } = findBreaks(project);
  expect(compared).toBe(true);
  expect(diagnostics.map(({ code }) => code).join(' ')).toBe(codes);
  for (const { code, file, excerpt, message } of diagnostics) {
    expect(file).toBe(code === 'removed-definition' ? 'old/moved.yaml' : 'idl/a.yaml');
    expect(excerpt).toBeTruthy();
    expect(message).toContain(`which breaks ${BREAKING_RULES[code].breaks}`);
  }
  const flags = diagnostics.map(({ hint }) => /--accept (\S+:\S+)$/.exec(hint)[1]);
  expect(findBreaks(project, flags).diagnostics).toEqual([]);
});

test.each([
  [field(''), classOf('fields: { G: int32 }'), 'if it is now G, give that `was: F`'],
  [enumOf('[A]'), enumOf('[B]'), 'if it is now B, give that `was: A`'],
  [struct('X: bool'), struct('Y: bool'), 'if it is now Y, give that `was: X`'],
  ['classes: { C: {} }', 'classes: { D: {} }', 'if it is now D, give that `was: C`'],
])('a rename of %s suggests `was`', (before, after, hint) => {
  const project = new Project({ 'old/a.yaml': before, 'idl/a.yaml': after });
  expect(findBreaks(project).diagnostics[0].hint).toContain(hint);
});

test('a class that `was` renames is still compared', () => {
  const project = new Project({
    'old/a.yaml': 'classes: { Old: { fields: { X: { type: bool, was: W } } } }',
    'idl/a.yaml': 'classes: { New: { was: Old, fields: { X: bool } } }',
  });
  const { diagnostics } = findBreaks(project, ['removed-definition:Old']);
  expect(diagnostics.map(({ accept }) => accept)).toEqual(['removed-was:Old.X']);
});

test('every rule has a case', () => {
  expect(new Set(CASES.flatMap(([, , codes]) => codes.split(' ')).filter(Boolean))).toEqual(
    new Set(Object.keys(BREAKING_RULES)),
  );
});

const MOVED = `
enums: { Hue: { values: [RED] } }
structs: { Spot: { fields: { Hue: Hue, Next: Spot? } }, Line: { fields: { From: Spot } } }
types: { Place: Spot | string }
classes: { Shape: { fields: { At: Spot } } }`;
const USER = `
callbacks: { Found: { params: { At: 'Spot[]' }, returns: Place } }
classes: { Pin: { extends: Shape, methods: { Put: { params: { Along: Line, On: Shape } } } } }`;

/** Lists the breaks of a project whose definitions of `MOVED` are now in a package, as `shared`. */
async function listBreaksOfMove(shared) {
  const project = new Project({
    'actiongen.yaml': 'uses: [shared]',
    'old/a.yaml': MOVED,
    'old/b.yaml': USER,
    'idl/b.yaml': USER,
    'node_modules/shared/package.json': '{ "name": "shared", "type": "module" }',
    'node_modules/shared/idl/a.yaml': shared,
  });
  await project.below('node_modules/shared').built();
  return findBreaks(project).diagnostics.map(({ accept }) => accept);
}

test('each type that moves unchanged into a package is one break', async () => {
  const expected = ['Hue', 'Spot', 'Line', 'Place', 'Shape'].map((name) => `removed-definition:${name}`);
  expect(await listBreaksOfMove(MOVED)).toEqual(expected);
});

test('a use of a type that moves is a break if something deep inside it has changed', async () => {
  expect(await listBreaksOfMove(MOVED.replace('RED', 'BLUE'))).toContain('changed-type:Pin.Put.Along');
});
