// The views of the methods that clients call on a class, and of the handlers that it owes.
import type { About, Action, Call, Shortcut, Slot } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { isAcceptable } from '../../model/queries.js';
import { hasLength, hasSchemaInUnion } from '../../model/types.js';
import { toMethodKey } from '../escape.js';
import { arrayText, joinParts, objectText } from '../layout.js';
import { describeShortcut, listOpenParams, shortcutArgumentsText } from './calls.js';
import { isTestable, listSlotTests } from './checks.js';
import { buildCallComment, type Comment } from './comments.js';
import { outputOf, type TestView, testView } from './guards.js';
import type { ModuleScope } from './module-scope.js';
import {
  argumentText,
  handlerResultTypeText,
  listCallerParameters,
  listHandlerParameters,
  resultTypeText,
  type Side,
  startText,
  typeText,
} from './typescript.js';

export interface MethodView {
  readonly key: string;
  readonly comment: Comment;
  /** The parameters as clients see them. `ownParameters` has them as the implementation declares them. */
  readonly parameters: string;
  readonly ownParameters: string;
  readonly result: string;
  readonly descriptor: string;
  readonly arguments: string;
  /** The signatures that the typings have in place of the method's own, if any. */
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
    /** The arguments that the handler gets. */
    readonly outputs: string;
    /** The caller's arguments, as an object. */
    readonly args: string;
    /** The arguments that subscribers get, as an object. Empty if they are the same as `args`. */
    readonly heard: string;
    /** The length of the tuple that the method returns, or 0 if it has no results. */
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
  /** The signatures that the typings have in place of the handler's own, if any. */
  readonly overloads?: readonly string[];
}

/** Declares a parameter of an inline method, with the default that makes it canonical. */
function declareInlineParameter(scope: ModuleScope, slot: Slot, names: ReadonlyMap<Slot, string>): string {
  const declared = `${names.get(slot)}: ${typeText(scope, slot.type, 'received')}`;
  if (slot.sizeOf) {
    const buffer = names.get(slot.sizeOf);
    return `${declared} = ${hasLength(slot.sizeOf.type) ? `${buffer}?.length` : `$.lengthOf(${buffer}) ?? 0`}`;
  }
  // Once filled in, a default could not be told from an argument, so one that would be refused is left to the runtime.
  if (slot.default)
    return isAcceptable(slot.default) ? `${declared} = ${argumentText(scope, slot, slot.default)}` : declared;
  return slot.type.kind === 'nullable' ? `${declared} = null` : declared;
}

export function methodView(scope: ModuleScope, call: Call | Action, descriptor: string, about: About): MethodView {
  const { params, results } = call;
  const names = scope.parameterNames(params);
  const view = {
    key: toMethodKey(call.key),
    comment: buildCallComment(call, about, names),
    parameters: joinParts(listCallerParameters(scope, params)),
    result: resultTypeText(scope, call),
    descriptor,
  };
  const general = { ownParameters: '...args: unknown[]', arguments: 'args' };
  if (('builtin' in call && call.builtin) || !isTestable(params) || params.some(({ type }) => hasSchemaInUnion(type)))
    return Object.assign(view, general);

  const { prelude, test } = testView(scope, names);
  const parameters = joinParts(params.map((slot) => declareInlineParameter(scope, slot, names)));
  const variables = joinParts([...names.values()]);
  const outputs = [...names].map(([slot, name]) => outputOf(slot, name));
  const isChanged = joinParts(outputs) !== variables;
  if (call.async) {
    const lists = [variables, ...(isChanged ? [joinParts(outputs)] : [])].map((each) => arrayText([each]));
    return Object.assign(view, general, {
      async: { parameters, arguments: joinParts(lists), prelude, test: test || 'true' },
    });
  }
  const inline = {
    id: call.id,
    namedId: `/* id of ${call.name} */ ${call.id}`,
    // Only a copy of release 1.0.0's template asks for these. They name nothing that `test` has not imported.
    get tests() {
      return params.flatMap((slot) => listSlotTests(scope, slot, (each) => names.get(each)!));
    },
    prelude,
    test,
    handler: handlerName(call),
    outputs: joinParts(outputs),
    args: objectText([...names].map(([{ key }, name]) => (key === name ? key : `${key}: ${name}`))),
    heard: isChanged ? objectText(params.map(({ key }, index) => `${key}: ${outputs[index]}`)) : '',
    tupleLength: results.length > 0 ? results.length + 1 : 0,
    starts: joinParts(results.map((slot) => startText(scope, slot))),
  };
  return Object.assign(view, { ownParameters: parameters, arguments: variables, inline });
}

export function shortcutView(scope: ModuleScope, action: Action, shortcut: Shortcut): MethodView {
  const params = listOpenParams(action, shortcut);
  return {
    key: toMethodKey(shortcut.key),
    comment: buildCallComment(action, describeShortcut(action, shortcut), scope.parameterNames(params)),
    parameters: joinParts(listCallerParameters(scope, params)),
    ownParameters: joinParts(listCallerParameters(scope, params, 'received')),
    result: resultTypeText(scope, action),
    descriptor: scope.descriptor(action),
    arguments: shortcutArgumentsText(scope, action, shortcut),
    target: action.key,
  };
}

export function handlerView(scope: ModuleScope, call: Call, about: About, side?: Side): HandlerView {
  return {
    name: handlerName(call),
    comment: buildCallComment(call, about, scope.parameterNames(call.params)),
    parameters: joinParts(listHandlerParameters(scope, call, side)),
    result: handlerResultTypeText(scope, call),
  };
}
