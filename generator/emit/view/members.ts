// The views of what a class has: fields, the methods that clients call, and the handlers that it owes.
import { methodKey, stringLiteral } from '../../escape.js';
import type { About, Action, Call, Field, Shortcut, Slot } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { findReference } from '../../model/types.js';
import { aboutShortcut, openParams, shortcutArguments, type SlotView, slotView } from './calls.js';
import { isTestable, slotRules, slotTest } from './checks.js';
import { callComment, type Comment, comment } from './comments.js';
import type { ModuleScope } from './module-scope.js';
import {
  callerParameters,
  handlerParameters,
  handlerResultType,
  objectText,
  resultType,
  startText,
  typeText,
  valueText,
} from './typescript.js';

export interface FieldView extends SlotView {
  readonly comment: Comment;
  readonly access: string;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly virtual: boolean;
  readonly type: string;
  /** What a client may assign. */
  readonly givenType: string;
  /** Whether the two types differ, or it is write-only, so that the interface needs accessors. */
  readonly accessors: boolean;
  /** Its starting value. Empty if it is virtual. */
  readonly start: string;
  /** Its description for the runtime. */
  readonly spec: string;
}

export interface MethodView {
  readonly key: string;
  readonly comment: Comment;
  /** As clients see them, and as the implementation declares them. */
  readonly parameters: string;
  readonly ownParameters: string;
  readonly result: string;
  readonly descriptor: string;
  readonly arguments: string;
  /** For a shortcut, the method that it calls. */
  readonly target?: string;
  /** Present if the method checks its arguments and runs its handler itself. */
  readonly inline?: {
    readonly tests: readonly string[];
    readonly handler: string;
    readonly args: string;
    readonly tupleLength: number;
  };
}

export interface HandlerView {
  readonly name: string;
  readonly comment: Comment;
  readonly parameters: string;
  readonly result: string;
}

export function fieldView(scope: ModuleScope, field: Field): FieldView {
  const { access, virtual } = field;
  const [type, givenType] = [typeText(scope, field.type, 'stored'), typeText(scope, field.type, 'given')];
  const spec = [`name: ${stringLiteral(field.name)}`, ...slotRules(scope, field)];
  if (access !== 'readwrite') spec.push(`access: '${access}'`);
  if (virtual) spec.push('virtual: true');
  else if (findReference(field.type)) spec.push('local: true');
  const [readable, writable] = [access !== 'write', access !== 'read'];
  const accessors = writable && (!readable || type !== givenType);
  const start = virtual ? '' : startText(scope, field);
  return Object.assign(slotView(field), {
    comment: comment(field),
    access,
    readable,
    writable,
    virtual,
    type,
    givenType,
    accessors,
    start,
    spec: objectText(spec),
  });
}

/** The parameter of an inline method, with the default that makes it canonical. */
function inlineParameter(scope: ModuleScope, slot: Slot, names: ReadonlyMap<Slot, string>): string {
  const declared = `${names.get(slot)}: ${typeText(scope, slot.type, 'received')}`;
  if (slot.sizeOf) return `${declared} = ${names.get(slot.sizeOf)}?.length`;
  if (slot.default) return `${declared} = ${valueText(scope, slot.default)}`;
  return slot.type.kind === 'nullable' ? `${declared} = null` : declared;
}

export function methodView(scope: ModuleScope, call: Call | Action, descriptor: string, about: About): MethodView {
  const { params, results } = call;
  const names = scope.parameterNames(params);
  const view = {
    key: methodKey(call.key),
    comment: callComment(call, about, names),
    parameters: callerParameters(scope, params).join(', '),
    result: resultType(scope, call),
    descriptor,
  };
  if (call.async || ('builtin' in call && call.builtin) || !isTestable(params))
    return Object.assign(view, { ownParameters: '...args: unknown[]', arguments: 'args' });
  const inline = {
    tests: params.map((slot) => slotTest(scope, slot, (each) => names.get(each)!)),
    handler: handlerName(call),
    args: objectText([...names].map(([{ key }, name]) => (key === name ? key : `${key}: ${name}`))),
    tupleLength: results.length > 0 ? results.length + 1 : 0,
  };
  return Object.assign(view, {
    ownParameters: params.map((slot) => inlineParameter(scope, slot, names)).join(', '),
    arguments: [...names.values()].join(', '),
    inline,
  });
}

export function shortcutView(scope: ModuleScope, action: Action, shortcut: Shortcut): MethodView {
  const params = openParams(action, shortcut);
  return {
    key: methodKey(shortcut.key),
    comment: callComment(action, aboutShortcut(action, shortcut), scope.parameterNames(params)),
    parameters: callerParameters(scope, params).join(', '),
    ownParameters: callerParameters(scope, params, 'received').join(', '),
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
    parameters: handlerParameters(scope, call).join(', '),
    result: handlerResultType(scope, call),
  };
}
