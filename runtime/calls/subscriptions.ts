import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import type { Call, Descriptor } from '../definitions/descriptor.js';
import { findCall } from '../definitions/levels.js';
import { ActionError, rethrow } from '../errors.js';
import { type Core, liveCore, type Subscription, type Topic, whyMissing } from '../objects/core.js';
import { show } from '../values/reader.js';
import { toRecord } from '../values/slots.js';

/** The part of an `AbortSignal` that the runtime uses, so that its typings need neither the DOM's nor Node's. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

function topicOf(call: Call, core: Core): Topic | undefined {
  let topic = core.topics;
  while (topic && topic.call !== call && topic.call.identity !== call.identity) topic = topic.next;
  return topic;
}

/** Tells those who were subscribed when the notification began, and still are. */
export function notify(call: Call, core: Core, code: ERR, args: object): void {
  const subscriptions = topicOf(call, core)?.subscriptions;
  if (!subscriptions) return;
  const error = code === ERR.NoAction ? ERR.Okay : code;
  let thrown: unknown[] | undefined;
  for (let index = 0, count = subscriptions.length; index < count; index++) {
    const { listener } = subscriptions[index]!;
    try {
      listener?.(core.object as never, error, args as never);
    } catch (exception) {
      (thrown ??= []).push(exception);
    }
  }
  if (thrown) rethrow(thrown);
}

/** `notify` for positional arguments, which become an object only if someone listens. */
export function announce(call: Call, core: Core, code: ERR, values?: readonly unknown[]): void {
  if (core.mayHaveSubscribers(call.id)) notify(call, core, code, toRecord(call.params, values ?? []));
}

function remove(core: Core, topic: Topic, subscription: Subscription): void {
  subscription.listener = undefined;
  if (--topic.active * 2 <= topic.subscriptions.length)
    topic.subscriptions = topic.subscriptions.filter((each) => each.listener);
  core.updateSubscribed();
}

/**
 * Calls `listener` after each call of an action or method on `object`, with the handler's code.
 * Returns the function that unsubscribes; aborting `signal` or freeing the object does the same.
 */
export function subscribeAction<T extends ActionObject, Heard>(
  object: T,
  descriptor: Descriptor<unknown, unknown, Heard>,
  listener: (object: T, error: ERR, args: Heard) => void,
  { signal }: { signal?: AbortSignalLike | undefined } = {},
): () => void {
  const core = liveCore(object);
  if (!core)
    throw new ActionError(whyMissing(object), `subscribeAction: expected a living object, got ${show(object)}`);
  const call = findCall(descriptor, core.level);
  if (!call)
    throw new ActionError(ERR.IllegalActionID, `subscribeAction: expected a descriptor, got ${show(descriptor)}`);
  if (typeof listener !== 'function')
    throw new ActionError(ERR.Args, `subscribeAction: expected a listener, got ${show(listener)}`);

  const topic = topicOf(call, core) ?? (core.topics = { call, next: core.topics, subscriptions: [], active: 0 });
  const unsubscribe = (): void => {
    signal?.removeEventListener('abort', unsubscribe);
    if (subscription.listener) remove(core, topic, subscription);
  };
  const subscription: Subscription = { listener, unsubscribe };
  topic.subscriptions.push(subscription);
  topic.active++;
  core.updateSubscribed();
  if (signal?.aborted) unsubscribe();
  else signal?.addEventListener('abort', unsubscribe);
  return unsubscribe;
}
