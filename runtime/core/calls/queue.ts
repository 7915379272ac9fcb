import { ERR } from '../../../generated/errors.js';
import type { ArgsParameter, Descriptor } from '../definitions/descriptor.js';
import type { CallRef } from '../definitions/levels.js';
import { rethrow } from '../errors.js';
import { BUSY, type Core, type ObjectRef, type Invocation } from '../objects/core.js';
import { shared } from '../shared.js';
import { Reader } from '../values/reader.js';
import { checkValues, resolveInvocation } from './admission.js';
import { dispatch } from './dispatch.js';
import { rulesOf } from './rules.js';
import { createScheduler } from './scheduler.js';

/** A checked call that waits for a cycle. */
interface Message extends Invocation {
  /** The call has been through the object's method already, and was put off by the runtime. */
  readonly postponed?: boolean;
  /** The async context in which the call was queued, for Node's `AsyncLocalStorage`. */
  context?: AsyncContext | undefined;
}

/** Node's `AsyncResource`. */
interface AsyncContext {
  runInAsyncScope(work: (message: Message) => void, receiver: undefined, message: Message): void;
}

const hooks = /* @__PURE__ */ globalThis.process?.getBuiltinModule?.('node:async_hooks');

/** How deep handlers may nest cycles; far below what would overflow the stack. */
const MOST_CYCLES = 32;

const queue = shared('queue', {
  waiting: [] as Message[],
  /**
   * The calls of the cycle under way. They are kept here so that a handler that calls `processMessages` keeps the
   * order.
   */
  cycle: [] as Message[],
  position: 0,
  depth: 0,
});

const schedule = /* @__PURE__ */ createScheduler(processMessages);

export function enqueueMessage(message: Message): void {
  message.context = hooks && new hooks.AsyncResource('actiongen');
  queue.waiting.push(message);
  schedule();
}

/** Puts the calls that came up while an object was busy back at the head of the queue. */
export function requeueParkedCalls(core: Core): void {
  if (!core.parked) return;
  queue.waiting = core.parked.concat(queue.waiting);
  core.parked = [];
  schedule();
}

function deliverMessage(message: Message): void {
  const { call, core, object, values } = message;
  if (core.freed) return;
  if (core.parked?.length === 0) core.parked = undefined;
  if (core.state & BUSY && !rulesOf(call).overtakes) {
    core.parked ??= [];
    core.parked.push(message);
  } else if (message.postponed) rulesOf(call).perform!(message);
  else dispatch(call, object, values);
}

/**
 * Runs one cycle of the queue now: every call queued so far, oldest first. Calls that these queue wait for the next
 * cycle.
 */
export function processMessages(): void {
  // The innermost cycle goes on once its handler has returned, so no call is lost.
  if (queue.depth === MOST_CYCLES) return;
  queue.cycle =
    queue.position < queue.cycle.length ? queue.cycle.slice(queue.position).concat(queue.waiting) : queue.waiting;
  queue.waiting = [];
  queue.position = 0;
  queue.depth++;
  const thrown: unknown[] = [];
  while (queue.position < queue.cycle.length) {
    const message = queue.cycle[queue.position++]!;
    try {
      if (message.context) message.context.runInAsyncScope(deliverMessage, undefined, message);
      else deliverMessage(message);
    } catch (error) {
      thrown.push(error);
    }
  }
  queue.cycle = [];
  queue.position = 0;
  queue.depth--;
  rethrow(thrown);
}

const isScalar = (value: unknown): boolean => typeof value !== 'object';

/**
 * Queues a call. It checks and copies the arguments now, and makes the call at the next cycle unless the object is gone
 * by then. The action or method can also be named by a string or by its id.
 *
 * @example
 * queueAction(AC.Move, box, { deltaX: 1, deltaY: 2 });
 */
export function queueAction<Args = object>(
  descriptor: Descriptor<Args, unknown, unknown> | string | number,
  object: ObjectRef,
  ...args: ArgsParameter<Args>
): ERR;
export function queueAction(ref: CallRef, object: ObjectRef, args?: unknown): ERR {
  const invocation = resolveInvocation(ref, object, args);
  if ('code' in invocation) return invocation.code;
  const { call, core, values } = invocation;
  // Scalars that pass the quick test have nothing to copy or convert.
  const isReady = values.every(isScalar) && call.$accepts(args);
  const violation = isReady ? undefined : checkValues(core, call.name, call.params, values, new Reader(true));
  if (violation) return violation.code;
  enqueueMessage(invocation);
  return ERR.Okay;
}
