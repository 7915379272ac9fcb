// The views of the functions by which C++ calls an object, and of the handles that have them as members.
import type { About, Action, Call, Class, Field, Slot } from '../../model/model.js';
import { stubName } from '../../model/names.js';
import { isOptional } from '../../model/types.js';
import { aboutShortcut, openParams } from '../typescript/calls.js';
import { type Comment, summaryOf } from '../typescript/comments.js';
import { callCanCross, canCross } from './crossing.js';
import { cppName } from './escape.js';
import { type Requests, typesOf } from './requests.js';
import { cppComment, type Direction, ownedType, parameterType, qualified } from './types.js';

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

/** The name of each parameter and result. A result may have the key of a parameter. */
export function variablesOf({ params, results }: Pick<Call, 'params' | 'results'>): Map<Slot, string> {
  const names = new Map<Slot, string>();
  for (const slot of [...params, ...results]) {
    // A field's member starts with `_`, and a handler with `on`.
    let name = cppName(slot.key, 'object', 'wire', 'entry', 'uid', 'own_uid').replace(/^(?=_|on[A-Z_])/, 'x');
    while ([...names.values()].includes(name)) name += '2';
    names.set(slot, name);
  }
  return names;
}

/** Results are trailing references. */
export function parametersOf(call: Pick<Call, 'params' | 'results'>, direction: Direction): string[] {
  const names = variablesOf(call);
  return [
    ...call.params.map((slot) => `${parameterType(slot.type, direction)} ${names.get(slot)}`),
    ...call.results.map((slot) => `${ownedType(slot.type)}& ${names.get(slot)}`),
  ];
}

export function callComment(call: Pick<Call, 'params' | 'results'>, about: About): Comment {
  const tags = [...variablesOf(call)].filter(([{ doc }]) => doc).map(([{ doc }, name]) => `@param ${name} ${doc}`);
  return cppComment(about, tags.join('\n'));
}

/** A way to call an object. */
interface Form extends Pick<Call, 'params' | 'results'> {
  readonly name: string;
  readonly about: About;
  readonly request: number;
}

/**
 * A function for each number of arguments, as the runtime fills in those that are left out. A call with results has only
 * the full one, since a result could be taken for an argument.
 */
export function overloads(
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
      comment: omitted === 0 ? callComment(call, about) : [],
      result: 'actiongen::ERR',
      name,
      parameters: [...first, ...parametersOf(call, 'given')].join(', '),
      body: `actiongen::detail::ask(${given.join(', ')})`,
    };
  });
}

/** A member's name that is none of those which a handle has of its own. */
const memberName = (key: string): string => cppName(key, 'uid').replace(/^x*(?:[gs]et_|\w+Object$)/, 'x$&');

/** An action's own form, and those of its shortcuts. */
function formsOf(requests: Requests, action: Action): (Form & { readonly key: string })[] {
  if (action.internal || !callCanCross(action)) return [];
  return [action, ...action.shortcuts].map((each) => {
    const isShortcut = 'fixed' in each;
    const [params, { results }] = [isShortcut ? openParams(action, each) : action.params, action];
    const member = stubName(each);
    const request = requests.add(
      { kind: 'call', className: '', member, params: typesOf(params), results: typesOf(results) },
      each,
    );
    return {
      name: member,
      key: each.key,
      about: isShortcut ? aboutShortcut(action, each) : action,
      request,
      params,
      results,
    };
  });
}

export const stubViews = (requests: Requests, action: Action): FunctionView[] =>
  formsOf(requests, action).flatMap((form) => overloads(form, 'object.uid()', ['actiongen::Object object']));

export const actionMembers = (requests: Requests, action: Action): FunctionView[] =>
  formsOf(requests, action).flatMap((form) =>
    overloads(
      { ...form, name: memberName(form.key), about: { ...form.about, doc: summaryOf(form.about.doc) } },
      'uid()',
    ),
  );

/** `get_x` and `set_x`, for a property of the object `target`. */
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
    const body = `actiongen::detail::ask_or_throw<${ownedType(type)}>("reading ${className}.${key}", ${request}, ${target})`;
    views.push({ comment: cppComment(field), result: ownedType(type), name: `get_${key}`, parameters: '', body });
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
    const parameters = `${parameterType(type, 'given')} value`;
    views.push({
      comment: views[0] ? [] : cppComment(field),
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
  const methodMembers = (method: Call): FunctionView[] => {
    const { key, params, results } = method;
    const request = requests.add({
      kind: 'call',
      className,
      member: key,
      params: typesOf(params),
      results: typesOf(results),
    });
    return overloads({ name: memberName(key), about: method, request, params, results }, 'uid()');
  };
  return {
    comment: cppComment({ ...definition, doc: `A handle on an object of the class ${className}.` }),
    name: cppName(`${className}Object`),
    base: base ? qualified(base, 'Object') : 'actiongen::Object',
    members: [
      // Object has the standard actions.
      ...actions.flatMap(({ action }) => (action.file.library.uses.length > 0 ? actionMembers(requests, action) : [])),
      ...methods.filter(callCanCross).flatMap(methodMembers),
      ...fields
        .filter(({ type }) => canCross(type))
        .flatMap((field) => accessorViews(requests, className, field, field.key, 'uid()')),
    ],
  };
}
