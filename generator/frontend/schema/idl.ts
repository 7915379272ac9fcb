import { ALLOWABLE } from '../../diagnostics/catalogue.js';
import { BUILTINS } from '../../model/builtins.js';
import { choice, DIALECT, flag, type JsonSchema, listOf, MAP, MERGE_KEY, record, text, WORD } from './parts.js';

export const ACCESS = ['readwrite', 'read', 'write', 'init'] as const;
export const NAME = /^[A-Za-z_][A-Za-z0-9_]*$/;

const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });
const name = { type: ['string', 'boolean', 'null'], pattern: NAME.source };
const number = (description: string): JsonSchema => ({
  description,
  type: ['number', 'string', 'null'],
  pattern: '^[-+]?\\.?[0-9]',
});
const bound = (description: string): JsonSchema => ({
  ...number(description),
  pattern: `^[-+]?\\.?[0-9]|${NAME.source}`,
});
const mapOf = (description: string, each: JsonSchema): JsonSchema => ({
  description,
  ...MAP,
  propertyNames: { pattern: `${NAME.source}|${MERGE_KEY}` },
  patternProperties: { [MERGE_KEY]: {} },
  additionalProperties: each,
});
const listOrMap = (description: string, item: JsonSchema, each: JsonSchema): JsonSchema => ({
  description,
  anyOf: [listOf(description, item), mapOf(description, each)],
});

export const NOTE_KEYS = {
  doc: text('Documentation, in Markdown. It reaches the JSDoc and the reference manual.'),
  deprecated: text('`true`, or what to use instead.'),
};
const allow = listOf('The codes of warnings to silence here.', { enum: ALLOWABLE });
const as = { description: 'Its name in TypeScript, in place of the one derived from the IDL name.', ...name };

const WAS = 'The name that it was saved under before, or a list of them. `restore` opens such data.';
const was = { description: WAS, anyOf: [WORD, listOf(WAS, WORD)] };

export const MEMBER_KEYS = {
  ...NOTE_KEYS,
  was,
  value: text('Its number: decimal, 0x, 0o or 0b, with underscores if you like. In a string enum, its text.'),
};
const values = (description: string): JsonSchema => listOrMap(description, name, ref('member'));
export const ENUM_KEYS = {
  ...NOTE_KEYS,
  allow,
  type: choice('`string` for an enum of strings. In a list, each is then its own name.', ['string']),
  values: values('The members: a list, which counts from 0, or a map to values.'),
};
export const FLAGS_KEYS = {
  ...NOTE_KEYS,
  allow,
  values: values('The members: a list, which takes the bits 1, 2, 4 and so on, or a map to numbers.'),
  bits: choice('The width. 64-bit flags are bigints. By default 32.', [32, 64, '32', '64']),
};

const LIMIT_KEYS = {
  min: bound('The least value, or the least length of a string, list or buffer.'),
  max: bound('The greatest value, or the greatest length of a string, list or buffer.'),
  pattern: text('A regular expression, with the `u` flag, that is found somewhere in the string.'),
};
export const CALLBACK_PARAM_KEYS = { ...NOTE_KEYS, type: ref('type'), as };
export const RESULT_KEYS = {
  ...CALLBACK_PARAM_KEYS,
  default: { description: 'Its starting value. A parameter that has one is optional.' },
  ...LIMIT_KEYS,
};
export const PARAM_KEYS = {
  ...RESULT_KEYS,
  sizeOf: { description: 'A neighbouring buffer. This defaults to its length, and may not exceed it.', ...name },
};
export const STRUCT_FIELD_KEYS = {
  ...PARAM_KEYS,
  const: text('The one value that it has, by which a union tells its structs apart.'),
  was,
};
export const FIELD_KEYS = {
  ...RESULT_KEYS,
  access: choice('What a client may do. `init` is writable until Init. By default `readwrite`.', ACCESS),
  virtual: flag('The class supplies accessors in place of storage.'),
  transient: flag('A snapshot leaves it out.'),
  was,
};

export const STRUCT_KEYS = {
  ...NOTE_KEYS,
  allow,
  fields: mapOf('The fields, each a type or a map with `type` or `const`.', ref('structField')),
};

export const NAMED_TYPE_KEYS = {
  ...NOTE_KEYS,
  allow,
  type: ref('type'),
  ...LIMIT_KEYS,
  class: text('A class, whose objects are checked with instanceof. It is a global one unless there is a `from`.'),
  schema: text('A Standard Schema that `from` exports. Callers give its input, and handlers get its output.'),
  from: text("A package, or a path from the project's root that starts with a dot."),
};
export const CALLBACK_KEYS = {
  ...NOTE_KEYS,
  allow,
  params: mapOf('The parameters in order, each a type or a map with `type`.', ref('callbackParam')),
  returns: { description: 'The type of its result. By default it has none.', anyOf: [ref('type')] },
  async: flag('It gives a promise.'),
};
export const CONSTANT_KEYS = {
  ...NOTE_KEYS,
  type: ref('type'),
  value: text('A number, a string or a boolean. A number may be named in `min`, `max` and `default`.'),
};

export const METHOD_KEYS = {
  ...NOTE_KEYS,
  id: number('Its number. By default it is derived from the name.'),
  params: mapOf('The parameters in order, each a type or a map with `type`.', ref('param')),
  results: mapOf('What a call gives back after its error code.', ref('result')),
  errors: listOrMap('The ERR codes that callers should expect: a list, or a map to descriptions.', name, WORD),
  async: flag('The handler and the call give a promise.'),
  as,
};
export const EXPECTS_KEYS = {
  actions: listOf('Actions that the class should list too.', name),
  fields: listOf('Fields that the class should have.', name),
  subscription: flag('Classes should subscribe to this action, and not list it.'),
};
export const ACTION_KEYS = {
  ...METHOD_KEYS,
  shortcuts: mapOf('Further stubs, each a map from parameters to fixed values.', {
    ...MAP,
    properties: NOTE_KEYS,
  }),
  expects: {
    description: 'What a class that lists this action is warned about if it lacks it.',
    ...record(EXPECTS_KEYS),
  },
  internal: flag('It has a handler, but no public stub.'),
};

export const CLASS_KEYS = {
  ...NOTE_KEYS,
  extends: { description: 'The base class.', ...name },
  actions: listOrMap('The actions that it handles: a list, or a map to notes on how it does.', ref('actionName'), {
    anyOf: [WORD, record(NOTE_KEYS)],
  }),
  native: flag('Its handlers and fields are written in C++.'),
  transient: flag('A snapshot leaves out its objects, and all that they own.'),
  was,
  threaded: listOf('The actions and methods that may run through actionThread.', ref('actionName')),
  allow,
  fields: mapOf('The fields, each a type or a map with `type`.', ref('field')),
  methods: mapOf('The calls that only this class and its sub-classes have.', record(METHOD_KEYS)),
};

export const FILE_KEYS = {
  doc: NOTE_KEYS.doc,
  constants: mapOf('Named values.', record(CONSTANT_KEYS, ['type', 'value'])),
  types: mapOf('Names for types, and classes and schemas of your own.', ref('namedType')),
  callbacks: mapOf('The signatures of functions.', record(CALLBACK_KEYS)),
  enums: mapOf('Sets of named numbers or strings, of which a value is exactly one.', record(ENUM_KEYS, ['values'])),
  flags: mapOf('Sets of named bits, of which a value is any combination.', record(FLAGS_KEYS, ['values'])),
  structs: mapOf('Plain objects with typed fields.', record(STRUCT_KEYS)),
  actions: mapOf('Calls that any class may support.', record(ACTION_KEYS)),
  classes: mapOf('Classes, each of which becomes a mixin.', record(CLASS_KEYS)),
};

/** Returns the schema of an IDL file. `standardActions` are offered as completions. */
export function idlSchema(standardActions: readonly string[]): JsonSchema {
  const slot = (keys: Record<string, JsonSchema>, ...others: string[]): JsonSchema => ({
    anyOf: [ref('type'), ...['type', ...others].map((needed) => record(keys, [needed]))],
  });
  const definitions = {
    type: {
      description:
        'A built-in type or the name of a definition; or `T[]`, `T?`, `A | B` or `Record<T>`. Quote it inside braces if it has brackets.',
      anyOf: [{ enum: Object.keys(BUILTINS) }, { ...name, pattern: '^\\s*[A-Za-z_(][\\w()[\\]?|<>\\s]*$' }],
    },
    actionName: { anyOf: [{ enum: standardActions }, name] },
    member: { anyOf: [MEMBER_KEYS.value, record(MEMBER_KEYS)] },
    param: slot(PARAM_KEYS),
    structField: slot(STRUCT_FIELD_KEYS, 'const'),
    callbackParam: slot(CALLBACK_PARAM_KEYS),
    namedType: slot(NAMED_TYPE_KEYS, 'class', 'schema'),
    result: slot(RESULT_KEYS),
    field: slot(FIELD_KEYS),
  };
  return { $schema: DIALECT, title: 'actiongen IDL', ...record(FILE_KEYS), definitions };
}
