// The views of the methods that clients call on a class, and of the handlers that it owes.
import type { About, Action, Call, Shortcut, Slot } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { isAcceptable } from '../../model/queries.js';
import { hasLength, hasSchemaInUnion } from '../../model/types.js';
import { methodKey } from '../escape.js';
import { arrayText, objectText, series } from '../layout.js';
import { aboutShortcut, openParams, shortcutArguments } from './calls.js';
import { isTestable, slotTests } from './checks.js';
import { callComment, type Comment } from './comments.js';
import { outputOf, type TestView, testView } from './guards.js';
import type { ModuleScope } from './module-scope.js';
import {
  callerParameters,
  handlerParameters,
  handlerResultType,
  resultType,
  startText,
  typeText,
  valueText,
} from './typescript.js';

export interface MethodView {
  readonly key: string;
  readonly comment: Comment;
  /** As clients see them, and as the implementation declares them. */
  readonly parameters: string;
  readonly ownParameters: string;
  readonly result: string;
  readonly descriptor: string;
  readonly arguments: string;
  /** What the typings have in place of its signature, if anything. */
  readonly overloads?: readonly string[];
  /** For a shortcut, the method that it calls. */
  readonly target?: string;
  /** Present if the method checks its arguments and runs its handler itself. */
  readonly inline?: TestView & {
    readonly id: number;
    /** The id, after a comment that says whose it is. */
    readonly namedId: string;
    readonly tests: readonly string[];
    readonly handler: string;
    /** What the handler gets. */
    readonly outputs: string;
    /** The arguments as an object, and the same for subscribers if that differs. */
    readonly args: string;
    readonly heard: string;
    /** The length of the tuple that it gives, or 0 if it has no results. */
    readonly tupleLength: number;
    /** The results that go with an error code. */
    readonly starts: string;
  };
  /** Present if the method is async and checks its arguments itself. */
  readonly async?: TestView & { readonly parameters: string; readonly arguments: string };
}

export interface HandlerView {
  readonly name: string;
  readonly comment: Comment;
  readonly parameters: string;
  readonly result: string;
  /** As for a method. */
  readonly overloads?: readonly string[];
}

/** The parameter of an inline method, with the default that makes it canonical. */
function inlineParameter(scope: ModuleScope, slot: Slot, names: ReadonlyMap<Slot, string>): string {
  const declared = `${names.get(slot)}: ${typeText(scope, slot.type, 'received')}`;
  if (slot.sizeOf) {
    const buffer = names.get(slot.sizeOf);
    return `${declared} = ${hasLength(slot.sizeOf.type) ? `${buffer}?.length` : `$.lengthOf(${buffer}) ?? 0`}`;
  }
  // Once filled in, a default could not be told from an argument, so one that would be refused is left to the runtime.
  if (slot.default) return isAcceptable(slot.default) ? `${declared} = ${valueText(scope, slot.default)}` : declared;
  return slot.type.kind === 'nullable' ? `${declared} = null` : declared;
}

export function methodView(scope: ModuleScope, call: Call | Action, descriptor: string, about: About): MethodView {
  const { params, results } = call;
  const names = scope.parameterNames(params);
  const view = {
    key: methodKey(call.key),
    comment: callComment(call, about, names),
    parameters: series(callerParameters(scope, params)),
    result: resultType(scope, call),
    descriptor,
  };
  const general = { ownParameters: '...args: unknown[]', arguments: 'args' };
  if (('builtin' in call && call.builtin) || !isTestable(params) || params.some(({ type }) => hasSchemaInUnion(type)))
    return Object.assign(view, general);

  const { prelude, test } = testView(scope, names);
  const parameters = series(params.map((slot) => inlineParameter(scope, slot, names)));
  const variables = series([...names.values()]);
  const outputs = [...names].map(([slot, name]) => outputOf(slot, name));
  const isChanged = series(outputs) !== variables;
  if (call.async) {
    const lists = [variables, ...(isChanged ? [series(outputs)] : [])].map((each) => arrayText([each]));
    return Object.assign(view, general, {
      async: { parameters, arguments: series(lists), prelude, test: test || 'true' },
    });
  }
  const inline = {
    id: call.id,
    namedId: `/* id of ${call.name} */ ${call.id}`,
    // Only a copy of release 1.0.0's template asks for these. They name nothing that `test` has not imported.
    get tests() {
      return params.flatMap((slot) => slotTests(scope, slot, (each) => names.get(each)!));
    },
    prelude,
    test,
    handler: handlerName(call),
    outputs: series(outputs),
    args: objectText([...names].map(([{ key }, name]) => (key === name ? key : `${key}: ${name}`))),
    heard: isChanged ? objectText(params.map(({ key }, index) => `${key}: ${outputs[index]}`)) : '',
    tupleLength: results.length > 0 ? results.length + 1 : 0,
    starts: series(results.map((slot) => startText(scope, slot))),
  };
  return Object.assign(view, { ownParameters: parameters, arguments: variables, inline });
}

export function shortcutView(scope: ModuleScope, action: Action, shortcut: Shortcut): MethodView {
  const params = openParams(action, shortcut);
  return {
    key: methodKey(shortcut.key),
    comment: callComment(action, aboutShortcut(action, shortcut), scope.parameterNames(params)),
    parameters: series(callerParameters(scope, params)),
    ownParameters: series(callerParameters(scope, params, 'received')),
    result: resultType(scope, action),
    descriptor: scope.descriptor(action),
    arguments: shortcutArguments(scope, action, shortcut),
    target: action.key,
  };
}

export function handlerView(scope: ModuleScope, call: Call, about: About): HandlerView {
  return {
    name: handlerName(call),
    comment: callComment(call, about, scope.parameterNames(call.params)),
    parameters: series(handlerParameters(scope, call)),
    result: handlerResultType(scope, call),
  };
}
