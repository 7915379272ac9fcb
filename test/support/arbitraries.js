// Random IDL that is valid, with names and docs chosen to make trouble.
import fc from 'fast-check';
import { stringify } from 'yaml';

export const SEED = 20240604;

const WORDS =
  `default class new function delete in of as type async await yield let static get set enum export import package interface
  undefined null true void never unknown symbol keyof infer readonly declare abstract arguments eval this super globalThis exports require
  module Object Array Number Promise Error Map Symbol Record Required Uint8Array NaN Infinity Math constructor toString valueOf
  hasOwnProperty prototype length name value args result core base item error ERR POS DATA ActionObject Base Mixin Level _ __x`.split(
    /\s+/,
  );
/** Each once, whatever its case: names that differ only in case may merge. */
const NAMES = [...new Map(WORDS.map((word) => [word.toLowerCase(), word])).values()];
const TAKEN_ON_OBJECTS = ['constructor', 'toString', 'valueOf', 'hasOwnProperty'];
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

const names = (from, maxLength, minLength = 0) =>
  fc
    .shuffledSubarray(from, { minLength, maxLength })
    .chain((words) => fc.tuple(...words.map((word) => fc.constantFrom(word, capitalised(word)))));
const FRAGMENTS = [
  '*/',
  '/*',
  '//',
  '@ts-ignore',
  '@internal',
  '${x}',
  '`',
  "'",
  '"',
  '\\',
  '\n',
  '\r',
  '\u2028',
  '\u202e',
  '\0',
  '{{x}}',
  '<b>',
  '😀',
  ' ',
  ', ',
  ') => {',
  'a long run of words '.repeat(4),
];
const text = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 6 }).map((parts) => parts.join(''));
const notes = fc.record({ doc: text, deprecated: fc.oneof(fc.boolean(), text) }, { requiredKeys: [] });
const named = (keys, value) =>
  fc.tuple(...keys.map(value)).map((values) => new Map(keys.map((key, index) => [key, values[index]])));

export const INTEGERS = {
  int8: [-128, 127],
  uint8: [0, 255],
  int16: [-32768, 32767],
  uint16: [0, 65535],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
};
const DEFAULTS = {
  int32: fc.integer(),
  int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  double: fc.constantFrom(0.5, -1e21),
  bool: fc.boolean(),
  string: text,
  bytes: fc.constant([1, 2]),
  any: fc.dictionary(text, text),
  float32: fc.constantFrom(0.1, -0.5),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  'Record<string>': fc
    .dictionary(fc.oneof(text, fc.constantFrom('__proto__', 'constructor')), text)
    .map((map) => new Map(Object.entries(map))),
};
const PLAIN = [
  ...Object.keys(INTEGERS),
  'int64',
  'double',
  'bool',
  'string',
  'bytes',
  'object',
  'function',
  'any',
  'uid',
  'float32',
  'uint64',
];

/** `direct` are the types that it may hold by value, and `indirect` those that need a list or a `?` to end a cycle. */
function slot({ direct, indirect, members }, options = {}) {
  const one = fc.constantFrom(...PLAIN, ...direct, ...direct);
  const any = fc.constantFrom(...PLAIN, ...direct, ...indirect);
  const type = fc.oneof(
    one,
    one,
    fc.tuple(any, fc.constantFrom('?', '[]', '?[]', '[][]?')).map((parts) => parts.join('')),
    any.map((name) => `Record<${name}>`),
    fc.tuple(one, any).map(([a, b]) => `${a} | ${b}[] | ${b}`),
  );
  const withDefault = [
    ...Object.entries(DEFAULTS),
    ...[...members].map(([name, values]) => [name, fc.constantFrom(...values)]),
  ];
  const body = fc.oneof(
    { weight: 3, arbitrary: fc.record({ type }) },
    fc.oneof(...withDefault.map(([name, value]) => fc.record({ type: fc.constant(name), default: value }))),
    fc.record({
      type: fc.constantFrom('int16', 'int64', 'double?', 'string', 'bytes?', 'bool[]', 'string | int32'),
      min: fc.constant(0),
      max: fc.constant(5),
    }),
  );
  return fc
    .tuple(body, notes, fc.record(options, { requiredKeys: [] }))
    .map(([a, b, c]) => ({ ...a, ...b, ...c, ...('default' in a && c.virtual && { virtual: false }) }));
}

const slots = (scope, most) => names(NAMES, most).chain((keys) => named(keys, () => slot(scope)));
const call = (scope) =>
  fc
    .tuple(
      notes,
      fc.record({ params: slots(scope, 4), results: slots(scope, 2), async: fc.constantFrom(false, false, true) }),
    )
    .map((parts) => Object.assign({}, ...parts));

/** A list of `[section, name, definition]`. */
export const declarations = fc
  .tuple(
    names(NAMES, 17, 17),
    names(
      NAMES.filter((name) => !TAKEN_ON_OBJECTS.includes(name) && !name.startsWith('_')),
      12,
      12,
    ),
    names(NAMES, 4, 1),
    names(NAMES, 4, 1),
  )
  .map(([types, ...rest]) => [types.map((name) => (name === 'function' ? 'Function' : name)), ...rest])
  .chain(
    ([
      [e, f, w, s1, s2, c1, c2, words, slug, tree, either, t1, t2, moment, listener, most, count],
      memberNames,
      enumMembers,
      flagMembers,
    ]) => {
      const members = new Map([
        [e, enumMembers],
        [f, flagMembers],
        [w, flagMembers],
        [words, enumMembers],
      ]);
      const scope = (...direct) => ({
        direct: [e, f, w, c1, c2, words, slug, tree, either, moment, listener, count, ...direct],
        indirect: [s1, s2],
        members,
      });
      const all = scope(s1, s2);
      const [a1, a2, ...others] = memberNames;
      const classBody = (own, more) =>
        fc
          .tuple(
            notes,
            named(own.slice(0, 3), () =>
              slot(all, { access: fc.constantFrom('read', 'write', 'init'), virtual: fc.boolean() }),
            ),
            named(own.slice(3), () => call(all)),
          )
          .map(([about, fields, methods]) => ({ ...about, ...more, fields, methods }));
      const entry = (section, name, body) => body.map((definition) => [section, name, definition]);
      return fc.tuple(
        entry(
          'enums',
          e,
          notes.map((about) => ({ ...about, values: enumMembers })),
        ),
        entry(
          'enums',
          words,
          named(enumMembers, () => text).map((values) => ({ type: 'string', values })),
        ),
        entry(
          'constants',
          most,
          notes.map((about) => ({ ...about, type: 'uint8', value: 200 })),
        ),
        entry(
          'types',
          slug,
          text.map((any) => ({ type: 'string', max: most, pattern: `|${any.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}` })),
        ),
        entry('types', count, fc.constantFrom('uint64', 'float32?', `${slug}[]`, c1, 'any', `${words} | string`)),
        entry('types', tree, fc.constant(`int64 | ${tree}[] | Record<${tree}?> | ${s1}`)),
        entry(
          'types',
          either,
          notes.map((about) => ({ ...about, type: `${t1} | ${t2} | ${words}` })),
        ),
        entry('types', moment, fc.constant({ class: 'Date' })),
        entry(
          'structs',
          t1,
          text.map((tag) => ({ fields: { [a1]: { const: tag }, [a2]: 'float32' } })),
        ),
        entry('structs', t2, fc.constant({ fields: { [a1]: { const: 1 }, [a2]: `${either}?` } })),
        entry(
          'callbacks',
          listener,
          fc.record({
            params: named(flagMembers, () => fc.constantFrom(s2, tree, listener)),
            returns: fc.constantFrom(c1, null),
          }),
        ),
        entry('flags', f, fc.constant({ values: flagMembers })),
        entry('flags', w, fc.constant({ bits: 64, values: flagMembers })),
        entry('structs', s1, fc.record({ fields: slots(scope(), 4) })),
        entry('structs', s2, fc.record({ fields: slots(scope(s1), 4) })),
        entry(
          'actions',
          a1,
          call(all).map((body) => ({ ...body, shortcuts: { [`${a1}Too`]: {} } })),
        ),
        entry('actions', a2, call(all)),
        entry('classes', c1, classBody(others.slice(0, 5), { actions: [a1, 'Init'] })),
        entry('classes', c2, classBody(others.slice(5), { actions: [a1, a2, 'Reset'], extends: c1 })),
      );
    },
  );

function toYaml(list) {
  const sections = new Map();
  for (const [section, name, definition] of list)
    sections.set(section, (sections.get(section) ?? new Map()).set(name, definition));
  return stringify(sections, {
    defaultStringType: 'QUOTE_DOUBLE',
    defaultKeyType: 'PLAIN',
    aliasDuplicateObjects: false,
  });
}

/** The declarations spread over three files, so that they import each other. */
export const idlFiles = fc.tuple(declarations, fc.infiniteStream(fc.nat(2))).map(([list, places]) => {
  const placed = list.map((each) => [places.next().value, each]);
  return Object.fromEntries(
    ['a.yaml', 'index.yaml', 'deep/c.yml'].map((name, file) => [
      name,
      toYaml(placed.filter(([at]) => at === file).map(([, each]) => each)),
    ]),
  );
});

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
