// The view of the abstract class that a native class's handlers are written in.
import type { Call, Class, Field, Slot } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { allActions, allFields } from '../../model/queries.js';
import { aboutSupport } from '../typescript/classes.js';
import type { Comment } from '../typescript/comments.js';
import { accessorViews, callComment, type FunctionView, overloads, parametersOf, variablesOf } from './calls.js';
import { callCanCross, canCross } from './crossing.js';
import { cppName } from './escape.js';
import { type Requests, typesOf } from './requests.js';
import { cppComment, initialiser, ownedType, parameterType, qualified, viewType } from './types.js';

/** A function that the user's class has to have. */
export interface AbstractFunctionView {
  readonly comment: Comment;
  readonly result: string;
  readonly name: string;
  readonly parameters: readonly string[];
}

export interface BaseView {
  readonly comment: Comment;
  readonly name: string;
  readonly handle: string;
  readonly abstractFunctions: readonly AbstractFunctionView[];
  readonly fields: readonly { readonly comment: Comment; readonly declaration: string }[];
  /** The ways to the level below: its handlers, and its fields. */
  readonly inherited: readonly FunctionView[];
  /** What it does for each message from TypeScript. */
  readonly entries: readonly { readonly number: number; readonly statements: readonly string[] }[];
}

export const handledCalls = ({ actions, methods }: Class): Call[] => [
  ...actions.map(({ action }) => action),
  ...methods,
];

/** The first entries are those of the fields, two for each. */
export const entryOf = (definition: Class, call: Call): number =>
  2 * definition.fields.length + handledCalls(definition).indexOf(call);

export function abstractFunctionViews({ actions, methods, fields }: Class): AbstractFunctionView[] {
  const handler = (call: Call, about: Parameters<typeof callComment>[1]): AbstractFunctionView => ({
    comment: callComment(call, about),
    result: 'actiongen::ERR',
    name: handlerName(call),
    parameters: parametersOf(call, 'got'),
  });
  const accessors = (field: Field): AbstractFunctionView[] => {
    const { key, type, access } = field;
    const getter = { comment: cppComment(field), result: ownedType(type), name: `get_${key}`, parameters: [] };
    const setter = {
      comment: [],
      result: 'void',
      name: `set_${key}`,
      parameters: [`${parameterType(type, 'got')} value`],
    };
    return access === 'read'
      ? [getter]
      : access === 'write'
        ? [{ ...setter, comment: getter.comment }]
        : [getter, setter];
  };
  return [
    ...fields.filter(({ virtual }) => virtual).flatMap(accessors),
    ...actions.map((support) => handler(support.action, aboutSupport(support))),
    ...methods.map((method) => handler(method, method)),
  ];
}

/** The statements that check each `sizeOf` among `slots`. */
export const limitsOf = (slots: readonly Slot[], wire: string, nameOf: (slot: Slot) => string): string[] =>
  slots.flatMap((slot) => (slot.sizeOf ? `${wire}.limit(${nameOf(slot)}, ${nameOf(slot.sizeOf)});` : []));

function handlerStatements(call: Call): string[] {
  const names = variablesOf(call);
  const nameOf = (slot: Slot): string => names.get(slot)!;
  return [
    ...call.params.map((slot) => `const auto ${nameOf(slot)} = wire.in.next<${viewType(slot.type, 'got')}>();`),
    ...limitsOf(call.params, 'wire.in', nameOf),
    ...call.results.map((slot) => `${ownedType(slot.type)} ${nameOf(slot)}${initialiser(slot)};`),
    `return wire.answer(${[`${handlerName(call)}(${[...names.values()].join(', ')})`, ...call.results.map(nameOf)].join(', ')});`,
  ];
}

function fieldEntries({ key, type, virtual, access }: Field, index: number): BaseView['entries'] {
  const member = cppName(`_${key}`);
  const read = `return wire.out(${virtual ? `get_${key}()` : member});`;
  const write = virtual
    ? `return set_${key}(wire.in.next<${viewType(type, 'got')}>());`
    : `return wire.store(${member});`;
  return [
    ...(virtual && access === 'write' ? [] : [{ number: 2 * index, statements: [read] }]),
    ...(virtual && access === 'read' ? [] : [{ number: 2 * index + 1, statements: [write] }]),
  ];
}

function inheritedViews(requests: Requests, { name: className, base, actions }: Class): FunctionView[] {
  if (!base) return [];
  // The runtime calls each level's Init, Free and their like itself.
  const overridden = allActions(base).filter(
    (each) => !each.builtin && callCanCross(each) && actions.some(({ action }) => action === each),
  );
  const supers = overridden.flatMap((action) => {
    const { params, results } = action;
    const member = handlerName(action);
    const request = requests.add({
      kind: 'super',
      className,
      member,
      params: typesOf(params),
      results: typesOf(results),
    });
    const about = { doc: `Calls the ${member} of the class that this one extends.`, deprecated: undefined };
    return overloads({ name: `super_${member}`, about, request, params, results }, 'own_uid()').slice(0, 1);
  });
  const fields = allFields(base).filter(({ type }) => canCross(type));
  return [
    ...supers,
    ...fields.flatMap((field) => accessorViews(requests, className, field, `_${field.key}`, 'own_uid()')),
  ];
}

export function baseView(requests: Requests, definition: Class): BaseView {
  const { name, fields } = definition;
  return {
    comment: cppComment(definition, `Extend this, and name your class in \`ACTIONGEN_CLASS(${name}, …);\`.`),
    name: `${name}Base`,
    handle: qualified(definition, 'Object'),
    abstractFunctions: abstractFunctionViews(definition),
    fields: fields
      .filter(({ virtual }) => !virtual)
      .map((field) => ({
        comment: cppComment(field),
        declaration: `${ownedType(field.type)} ${cppName(`_${field.key}`)}${initialiser(field)};`,
      })),
    inherited: inheritedViews(requests, definition),
    entries: [
      ...fields.flatMap(fieldEntries),
      ...handledCalls(definition).map((call) => ({
        number: entryOf(definition, call),
        statements: handlerStatements(call),
      })),
    ],
  };
}
