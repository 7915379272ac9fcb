// The views of the functions by which C++ calls an object, and of the handles that have them as members.
import type { About, Action, Call, Class, Field, Slot } from '../../model/model.js';
import { stubName } from '../../model/names.js';
import { isOptional } from '../../model/types.js';
import { describeShortcut, listOpenParams } from '../typescript/calls.js';
import { type Comment, summaryOf } from '../typescript/comments.js';
import { callCanCross, canCross } from './crossing.js';
import { toCppName } from './escape.js';
import { type Requests, typesOf } from './requests.js';
import { type Direction, ownedTypeOf, parameterTypeOf, qualifyName, toCppComment } from './types.js';

export interface FunctionView {
  readonly comment: Comment;
  readonly result: string;
  readonly name: string;
  readonly parameters: string;
  readonly body: string;
}

export interface HandleView {
  readonly comment: Comment;
  readonly name: string;
  readonly base: string;
  readonly members: readonly FunctionView[];
}

/**
 * Names the C++ variable of each parameter and result. The names all differ, though a result may have the key of a
 * parameter.
 */
export function variablesOf({ params, results }: Pick<Call, 'params' | 'results'>): Map<Slot, string> {
  const names = new Map<Slot, string>();
  for (const slot of [...params, ...results]) {
    // A field's member starts with `_`, and a handler with `on`.
    let name = toCppName(slot.key, 'object', 'wire', 'entry', 'uid', 'own_uid').replace(/^(?=_|on[A-Z_])/, 'x');
    while ([...names.values()].includes(name)) name += '2';
    names.set(slot, name);
  }
  return names;
}

/** Returns the C++ parameters of a call. Its results come last, as references. */
export function parametersOf(call: Pick<Call, 'params' | 'results'>, direction: Direction): string[] {
  const names = variablesOf(call);
  return [
    ...call.params.map((slot) => `${parameterTypeOf(slot.type, direction)} ${names.get(slot)}`),
    ...call.results.map((slot) => `${ownedTypeOf(slot.type)}& ${names.get(slot)}`),
  ];
}

export function buildCallComment(call: Pick<Call, 'params' | 'results'>, about: About): Comment {
  const tags = [...variablesOf(call)].filter(([{ doc }]) => doc).map(([{ doc }, name]) => `@param ${name} ${doc}`);
  return toCppComment(about, tags.join('\n'));
}

/** A way to call an object. */
interface Form extends Pick<Call, 'params' | 'results'> {
  readonly name: string;
  readonly about: About;
  readonly request: number;
}

/**
 * Returns a function for each number of arguments, as the runtime fills in those that are left out. A call with results
 * has only the full one, since a result could be taken for an argument.
 */
export function overloadViews(
  { name, about, request, params, results }: Form,
  target: string,
  first: string[] = [],
): FunctionView[] {
  const fewest = results.length > 0 ? params.length : params.findLastIndex((slot) => !isOptional(slot)) + 1;
  return Array.from({ length: params.length - fewest + 1 }, (_, omitted) => {
    const call = { params: params.slice(0, params.length - omitted), results };
    const names = [...variablesOf(call).values()];
    const given = [request, target, `std::tie(${names.splice(0, call.params.length).join(', ')})`, ...names];
    return {
      comment: omitted === 0 ? buildCallComment(call, about) : [],
      result: 'actiongen::ERR',
      name,
      parameters: [...first, ...parametersOf(call, 'given')].join(', '),
      body: `actiongen::detail::ask(${given.join(', ')})`,
    };
  });
}

/** Names a member of a handle so that it clashes with none of the handle's own: `uid`, accessors and constructors. */
export const nameHandleMember = (key: string): string =>
  toCppName(key, 'uid').replace(/^x*(?:[gs]et_|\w+Object$)/, 'x$&');

/** Returns the ways to call an action: its own and those of its shortcuts. Empty if it is internal or cannot cross. */
function formsOf(requests: Requests, action: Action): (Form & { readonly key: string })[] {
  if (action.internal || !callCanCross(action)) return [];
  return [action, ...action.shortcuts].map((each) => {
    const isShortcut = 'fixed' in each;
    const params = isShortcut ? listOpenParams(action, each) : action.params;
    const { results } = action;
    const member = stubName(each);
    const request = requests.add(
      { kind: 'call', className: '', member, params: typesOf(params), results: typesOf(results) },
      each,
    );
    return {
      name: member,
      key: each.key,
      about: isShortcut ? describeShortcut(action, each) : action,
      request,
      params,
      results,
    };
  });
}

export const stubViews = (requests: Requests, action: Action): FunctionView[] =>
  formsOf(requests, action).flatMap((form) => overloadViews(form, 'object.uid()', ['actiongen::Object object']));

export const actionMemberViews = (requests: Requests, action: Action): FunctionView[] =>
  formsOf(requests, action).flatMap((form) =>
    overloadViews(
      { ...form, name: nameHandleMember(form.key), about: { ...form.about, doc: summaryOf(form.about.doc) } },
      'uid()',
    ),
  );

/** Returns the views of `get_x` and `set_x`, which reach the property `member` of the object `target`. */
export function accessorViews(
  requests: Requests,
  className: string,
  field: Field,
  member: string,
  target: string,
): FunctionView[] {
  const isStorage = member !== field.key && !field.virtual;
  const { key, type, access } = field;
  const views: FunctionView[] = [];
  if (isStorage || access !== 'write') {
    const request = requests.add({ kind: 'get', className, member, params: [], results: [type] });
    const body = `actiongen::detail::ask_or_throw<${ownedTypeOf(type)}>("reading ${className}.${key}", ${request}, ${target})`;
    views.push({ comment: toCppComment(field), result: ownedTypeOf(type), name: `get_${key}`, parameters: '', body });
  }
  if (isStorage || access !== 'read') {
    const request = requests.add({
      kind: member === key ? 'set' : 'store',
      className,
      member,
      params: [type],
      results: [],
    });
    const body = `actiongen::detail::ask(${request}, ${target}, std::tie(value))`;
    const parameters = `${parameterTypeOf(type, 'given')} value`;
    views.push({
      comment: views[0] ? [] : toCppComment(field),
      result: 'actiongen::ERR',
      name: `set_${key}`,
      parameters,
      body,
    });
  }
  return views;
}

export function handleView(requests: Requests, definition: Class): HandleView {
  const { name: className, base, actions, fields, methods } = definition;
  const methodMemberViews = (method: Call): FunctionView[] => {
    const { key, params, results } = method;
    const request = requests.add({
      kind: 'call',
      className,
      member: key,
      params: typesOf(params),
      results: typesOf(results),
    });
    return overloadViews({ name: nameHandleMember(key), about: method, request, params, results }, 'uid()');
  };
  return {
    comment: toCppComment({ ...definition, doc: `A handle on an object of the class ${className}.` }),
    name: toCppName(`${className}Object`),
    base: base ? qualifyName(base, 'Object') : 'actiongen::Object',
    members: [
      // Object has the standard actions.
      ...actions.flatMap(({ action }) =>
        action.file.library.uses.length > 0 ? actionMemberViews(requests, action) : [],
      ),
      ...methods.filter(callCanCross).flatMap(methodMemberViews),
      ...fields
        .filter(({ type }) => canCross(type))
        .flatMap((field) => accessorViews(requests, className, field, field.key, 'uid()')),
    ],
  };
}
