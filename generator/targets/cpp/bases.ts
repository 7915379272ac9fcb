// The view of the abstract class that a native class's handlers are written in.
import type { Call, Class, Field, Slot } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { allActions, allFields } from '../../model/queries.js';
import { describeSupport } from '../typescript/classes.js';
import type { Comment } from '../typescript/comments.js';
import {
  accessorViews,
  buildCallComment,
  type FunctionView,
  overloadViews,
  parametersOf,
  variablesOf,
} from './calls.js';
import { callCanCross, canCross } from './crossing.js';
import { toCppName } from './escape.js';
import { type Requests, typesOf } from './requests.js';
import { initialiserText, ownedTypeOf, parameterTypeOf, qualifyName, toCppComment, viewTypeOf } from './types.js';

/** A pure virtual function, which the user's class has to override. */
export interface AbstractFunctionView {
  readonly comment: Comment;
  readonly result: string;
  readonly name: string;
  readonly parameters: readonly string[];
}

export interface BaseView {
  readonly comment: Comment;
  readonly name: string;
  /** The class of `actiongen::detail` that it extends. */
  readonly part: string;
  readonly handle: string;
  readonly abstractFunctions: readonly AbstractFunctionView[];
  readonly fields: readonly { readonly comment: Comment; readonly declaration: string }[];
  /** The functions that reach the level below: its handlers, and its fields. */
  readonly inherited: readonly FunctionView[];
  /** The statements that answer each message from TypeScript, by the message's entry number. */
  readonly entries: readonly { readonly number: number; readonly statements: readonly string[] }[];
}

export const listHandledCalls = ({ actions, methods }: Class): Call[] => [
  ...actions.map(({ action }) => action),
  ...methods,
];

export const hasAsyncCall = (definition: Class): boolean => listHandledCalls(definition).some((call) => call.async);

/** A field has one entry to read it, and the next to write it. */
const ENTRIES_PER_FIELD = 2;

/** Returns the number by which TypeScript asks for a call's handler. The fields' entries come before those of calls. */
export const entryOf = (definition: Class, call: Call): number =>
  ENTRIES_PER_FIELD * definition.fields.length + listHandledCalls(definition).indexOf(call);

export function abstractFunctionViews({ actions, methods, fields }: Class): AbstractFunctionView[] {
  const handlerView = (call: Call, about: Parameters<typeof buildCallComment>[1]): AbstractFunctionView => ({
    comment: buildCallComment(call, about),
    result: 'actiongen::ERR',
    name: handlerName(call),
    parameters: parametersOf(call, 'got'),
  });
  const fieldAccessorViews = (field: Field): AbstractFunctionView[] => {
    const { key, type, access } = field;
    const getter = { comment: toCppComment(field), result: ownedTypeOf(type), name: `get_${key}`, parameters: [] };
    const setter = {
      comment: [],
      result: 'void',
      name: `set_${key}`,
      parameters: [`${parameterTypeOf(type, 'got')} value`],
    };
    if (access === 'read') return [getter];
    return access === 'write' ? [{ ...setter, comment: getter.comment }] : [getter, setter];
  };
  return [
    ...fields.filter(({ virtual }) => virtual).flatMap(fieldAccessorViews),
    ...actions.map((support) => handlerView(support.action, describeSupport(support))),
    ...methods.map((method) => handlerView(method, method)),
  ];
}

/** Returns the statements that check each `sizeOf` among `slots`. */
export const limitsOf = (slots: readonly Slot[], wire: string, nameOf: (slot: Slot) => string): string[] =>
  slots.flatMap((slot) => (slot.sizeOf ? `${wire}.limit(${nameOf(slot)}, ${nameOf(slot.sizeOf)});` : []));

function listHandlerStatements(call: Call): string[] {
  const names = variablesOf(call);
  const nameOf = (slot: Slot): string => names.get(slot)!;
  return [
    ...call.params.map((slot) => `const auto ${nameOf(slot)} = wire.in.next<${viewTypeOf(slot.type, 'got')}>();`),
    ...limitsOf(call.params, 'wire.in', nameOf),
    ...call.results.map((slot) => `${ownedTypeOf(slot.type)} ${nameOf(slot)}${initialiserText(slot)};`),
    `return wire.answer(${[`${handlerName(call)}(${[...names.values()].join(', ')})`, ...call.results.map(nameOf)].join(', ')});`,
  ];
}

function listFieldEntries({ key, type, virtual, access }: Field, index: number): BaseView['entries'] {
  const member = toCppName(`_${key}`);
  const read = `return wire.out(${virtual ? `get_${key}()` : member});`;
  const write = virtual
    ? `return set_${key}(wire.in.next<${viewTypeOf(type, 'got')}>());`
    : `return wire.store(${member});`;
  return [
    ...(virtual && access === 'write' ? [] : [{ number: ENTRIES_PER_FIELD * index, statements: [read] }]),
    ...(virtual && access === 'read' ? [] : [{ number: ENTRIES_PER_FIELD * index + 1, statements: [write] }]),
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
    return overloadViews({ name: `super_${member}`, about, request, params, results }, 'own_uid()').slice(0, 1);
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
    comment: toCppComment(definition, `Extend this, and name your class in \`ACTIONGEN_CLASS(${name}, …);\`.`),
    name: `${name}Base`,
    part: hasAsyncCall(definition) ? 'AsyncPart' : 'Part',
    handle: qualifyName(definition, 'Object'),
    abstractFunctions: abstractFunctionViews(definition),
    fields: fields
      .filter(({ virtual }) => !virtual)
      .map((field) => ({
        comment: toCppComment(field),
        declaration: `${ownedTypeOf(field.type)} ${toCppName(`_${field.key}`)}${initialiserText(field)};`,
      })),
    inherited: inheritedViews(requests, definition),
    entries: [
      ...fields.flatMap(listFieldEntries),
      ...listHandledCalls(definition).map((call) => ({
        number: entryOf(definition, call),
        statements: listHandlerStatements(call),
      })),
    ],
  };
}
