// From the names in the project's C++ headers to the definitions that they were made of.
import type { Call, Class, Declaration, Field, Library } from '../../model/model.js';
import { handlerName, stubName } from '../../model/names.js';
import { declarationsOf, listLineage } from '../../model/queries.js';
import type { Span } from '../../model/tree.js';
import { nameHandleMember, variablesOf } from './calls.js';
import { toCppName } from './escape.js';
import { memberNameOf } from './types.js';

export interface Origin {
  /** Where the name is defined in the YAML. Missing for the namespace. */
  readonly at?: Span;
  /** The names that are declared inside it: members, or a function's parameters. */
  readonly parts: ReadonlyMap<string, Origin>;
}

type Entry = readonly [name: string, origin: Origin];

const toEntry = (name: string, at: Span, parts: readonly Entry[] = []): Entry => [name, { at, parts: new Map(parts) }];

const toFunction = (name: string, at: Span, call: Call): Entry =>
  toEntry(
    name,
    at,
    [...variablesOf(call)].map(([slot, variable]) => toEntry(variable, slot.at)),
  );

const listAccessors = ({ key, at }: Field): Entry[] => [toEntry(`get_${key}`, at), toEntry(`set_${key}`, at)];

/** Lists what a class adds to its handle. An action leads to where the class lists it. */
const listHandleMembers = ({ actions, methods, fields }: Class): Entry[] => [
  ...actions.flatMap(({ action, at }) =>
    [action, ...action.shortcuts].map((each) =>
      toFunction(nameHandleMember(each.key), each === action ? at : each.at, action),
    ),
  ),
  ...methods.map((method) => toFunction(nameHandleMember(method.key), method.at, method)),
  ...fields.flatMap(listAccessors),
];

const listBaseMembers = ({ actions, methods, fields }: Class): Entry[] => [
  ...[
    ...actions.map(({ action, at }) => [action, at] as const),
    ...methods.map((each) => [each, each.at] as const),
  ].flatMap(([call, at]) =>
    [handlerName(call), `super_${handlerName(call)}`].map((name) => toFunction(name, at, call)),
  ),
  ...fields.flatMap((field) => [toEntry(toCppName(`_${field.key}`), field.at), ...listAccessors(field)]),
];

function listEntries(declaration: Declaration): Entry[] {
  const { name, at } = declaration;
  switch (declaration.kind) {
    case 'class':
      return [
        toEntry(toCppName(`${name}Object`), at, listHandleMembers(declaration)),
        ...(declaration.native ? [toEntry(`${name}Base`, at, listLineage(declaration).flatMap(listBaseMembers))] : []),
      ];
    case 'action':
      return [declaration, ...declaration.shortcuts].map((each) => toFunction(stubName(each), each.at, declaration));
    case 'enum':
    case 'flags': {
      const members = declaration.members.map((each) => toEntry(toCppName(each.name), each.at));
      return [toEntry(toCppName(name), at, members)];
    }
    case 'struct': {
      const fields = declaration.fields.map((each) => toEntry(memberNameOf(each, declaration), each.at));
      return [toEntry(toCppName(name), at, fields)];
    }
    case 'alias':
    case 'callback':
    case 'constant':
      return [toEntry(toCppName(name), at)];
    case 'external':
      return [];
  }
}

/** Builds the tree of names in a library's namespace. */
export const buildOrigins = (library: Library): Origin => ({
  parts: new Map(declarationsOf(library).flatMap(listEntries)),
});
