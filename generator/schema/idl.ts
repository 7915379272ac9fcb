import { ALLOWABLE } from '../diagnostics/catalogue.js';
import { BUILTINS } from '../model/types.js';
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
const named = (description: string, each: JsonSchema): JsonSchema => ({
  description,
  ...MAP,
  propertyNames: { pattern: `${NAME.source}|${MERGE_KEY}` },
  patternProperties: { [MERGE_KEY]: {} },
  additionalProperties: each,
});
const listOrMap = (description: string, item: JsonSchema, each: JsonSchema): JsonSchema => ({
  description,
  anyOf: [listOf(description, item), named(description, each)],
});

export const NOTE_KEYS = {
  doc: text('Documentation, in Markdown. It reaches the JSDoc and the reference manual.'),
  deprecated: text('`true`, or what to use instead.'),
};
const allow = listOf('The codes of warnings to silence here.', { enum: ALLOWABLE });
const as = { description: 'Its name in TypeScript, in place of the one derived from the IDL name.', ...name };

export const MEMBER_KEYS = {
  ...NOTE_KEYS,
  value: number('Its number: decimal, 0x, 0o or 0b, with underscores if you like.'),
};
const values = (description: string): JsonSchema => listOrMap(description, name, ref('member'));
export const ENUM_KEYS = {
  ...NOTE_KEYS,
  allow,
  values: values('The members: a list, which counts from 0, or a map to numbers.'),
};
export const FLAGS_KEYS = {
  ...ENUM_KEYS,
  values: values('The members: a list, which takes the bits 1, 2, 4 and so on, or a map to numbers.'),
  bits: choice('The width. 64-bit flags are bigints. By default 32.', [32, 64, '32', '64']),
};

export const RESULT_KEYS = {
  ...NOTE_KEYS,
  type: ref('type'),
  default: { description: 'Its starting value. A parameter that has one is optional.' },
  min: number('The least value, or the least length of a string, list or buffer.'),
  max: number('The greatest value, or the greatest length of a string, list or buffer.'),
  as,
};
export const PARAM_KEYS = {
  ...RESULT_KEYS,
  sizeOf: { description: 'A neighbouring buffer. This defaults to its length, and may not exceed it.', ...name },
};
export const FIELD_KEYS = {
  ...RESULT_KEYS,
  access: choice('What a client may do. `init` is writable until Init. By default `readwrite`.', ACCESS),
  virtual: flag('The class supplies accessors in place of storage.'),
};

export const STRUCT_KEYS = {
  ...NOTE_KEYS,
  allow,
  fields: named('The fields, each a type or a map with `type`.', ref('param')),
};

export const METHOD_KEYS = {
  ...NOTE_KEYS,
  id: number('Its number. By default it is derived from the name.'),
  params: named('The parameters in order, each a type or a map with `type`.', ref('param')),
  results: named('What a call gives back after its error code.', ref('result')),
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
  shortcuts: named('Further stubs, each a map from parameters to fixed values.', {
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
  threaded: listOf('The actions and methods that may run through actionThread.', ref('actionName')),
  allow,
  fields: named('The fields, each a type or a map with `type`.', ref('field')),
  methods: named('The calls that only this class and its sub-classes have.', record(METHOD_KEYS)),
};

export const FILE_KEYS = {
  doc: NOTE_KEYS.doc,
  enums: named('Sets of named numbers, of which a value is exactly one.', record(ENUM_KEYS, ['values'])),
  flags: named('Sets of named bits, of which a value is any combination.', record(FLAGS_KEYS, ['values'])),
  structs: named('Plain objects with typed fields.', record(STRUCT_KEYS)),
  actions: named('Calls that any class may support.', record(ACTION_KEYS)),
  classes: named('Classes, each of which becomes a mixin.', record(CLASS_KEYS)),
};

/** The schema of an IDL file. `standardActions` are offered as completions. */
export function idlSchema(standardActions: readonly string[]): JsonSchema {
  const slot = (keys: Record<string, JsonSchema>): JsonSchema => ({ anyOf: [ref('type'), record(keys, ['type'])] });
  const definitions = {
    type: {
      description:
        'A built-in type, an enum, flags, a struct or a class; or `T[]`, `T?` or `A | B`. Quote it inside braces if it has brackets.',
      anyOf: [{ enum: Object.keys(BUILTINS) }, { ...name, pattern: '^\\s*[A-Za-z_(][\\w()[\\]?|\\s]*$' }],
    },
    actionName: { anyOf: [{ enum: standardActions }, name] },
    member: { anyOf: [{ ...MEMBER_KEYS.value, type: ['integer', 'string'] }, record(MEMBER_KEYS, ['value'])] },
    param: slot(PARAM_KEYS),
    result: slot(RESULT_KEYS),
    field: slot(FIELD_KEYS),
  };
  return { $schema: DIALECT, title: 'actiongen IDL', ...record(FILE_KEYS), definitions };
}
