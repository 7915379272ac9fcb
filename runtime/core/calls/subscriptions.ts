import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import type { AnyDescriptor, Call, Descriptor } from '../definitions/descriptor.js';
import { findCall } from '../definitions/levels.js';
import { ActionError, rethrow } from '../errors.js';
import { type Subscribers, type Core, findLiveCore, missingCodeOf } from '../objects/core.js';
import { show } from '../values/reader.js';
import { toRecord } from '../values/slots.js';

/** The part of an `AbortSignal` that the runtime uses, so that its typings need neither the DOM's nor Node's. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

type Listener = (object: never, error: ERR, args: never) => void;

interface Subscription {
  /** Undefined once the subscription has ended. */
  listener: Listener | undefined;
  readonly unsubscribe: () => void;
}

/** The subscribers to one call. An object has few topics, so a linked list is quicker than a map. */
interface Topic {
  readonly call: Call;
  readonly next: Topic | undefined;
  /** The list is only ever appended to or replaced, so a notification under way is not disturbed. */
  subscriptions: Subscription[];
  active: number;
  /** The topic's listener, if it has just one. That is the usual case, and needs no loop. */
  only: Listener | undefined;
}

/** Calls the listeners that were subscribed when the notification began, and still are. */
function notifyAll(subscriptions: readonly Subscription[], object: ActionObject, error: ERR, args: object): void {
  let thrown: unknown[] | undefined;
  for (let index = 0, count = subscriptions.length; index < count; index++) {
    const { listener } = subscriptions[index]!;
    try {
      listener?.(object as never, error, args as never);
    } catch (exception) {
      (thrown ??= []).push(exception);
    }
  }
  if (thrown) rethrow(thrown);
}

class Subscriptions implements Subscribers {
  private readonly core: Core;
  private topics: Topic | undefined;

  constructor(core: Core) {
    this.core = core;
  }

  private topicOf(call: Call): Topic | undefined {
    let topic = this.topics;
    while (topic && topic.call !== call && topic.call.identity !== call.identity) topic = topic.next;
    return topic;
  }

  notify(call: Call, code: ERR, args: object): void {
    const topic = this.topicOf(call);
    if (!topic) return;
    const { only } = topic;
    const error = code === /* NoAction */ 27 ? /* Okay */ 0 : code;
    if (only) only(this.core.object as never, error, args as never);
    else notifyAll(topic.subscriptions, this.core.object, error, args);
  }

  announce(call: Call, code: ERR, values: readonly unknown[]): void {
    this.notify(call, code, toRecord(call.params, values));
  }

  subscribe(call: Call, listener: Listener, signal: AbortSignalLike | undefined): () => void {
    let topic = this.topicOf(call);
    if (!topic) {
      topic = { call, next: this.topics, subscriptions: [], active: 0, only: undefined };
      this.topics = topic;
    }
    const unsubscribe = (): void => {
      signal?.removeEventListener('abort', unsubscribe);
      if (subscription.listener) this.remove(topic, subscription);
    };
    const subscription: Subscription = { listener, unsubscribe };
    topic.subscriptions.push(subscription);
    topic.active++;
    topic.only = topic.active === 1 ? listener : undefined;
    this.core.subscribed |= 1 << call.id;
    if (signal?.aborted) unsubscribe();
    else signal?.addEventListener('abort', unsubscribe);
    return unsubscribe;
  }

  private remove(topic: Topic, subscription: Subscription): void {
    subscription.listener = undefined;
    topic.active--;
    if (topic.active * 2 <= topic.subscriptions.length)
      topic.subscriptions = topic.subscriptions.filter((each) => each.listener);
    topic.only = topic.active === 1 ? topic.subscriptions.find((each) => each.listener)!.listener : undefined;
    let bits = 0;
    for (let each = this.topics; each; each = each.next) if (each.active) bits |= 1 << each.call.id;
    this.core.subscribed = bits;
  }

  unsubscribeAll(): void {
    for (let topic = this.topics; topic; topic = topic.next) for (const each of topic.subscriptions) each.unsubscribe();
  }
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
  const core = findLiveCore(object);
  if (!core)
    throw new ActionError(missingCodeOf(object), `subscribeAction: expected a living object, got ${show(object)}`);
  return addSubscriber(core, descriptor, listener, signal);
}

/** Does the work of `subscribeAction`, for the core of a local or a remote object. */
export function addSubscriber(
  core: Core,
  descriptor: AnyDescriptor,
  listener: Listener,
  signal?: AbortSignalLike,
): () => void {
  const call = findCall(descriptor, core.level);
  if (!call)
    throw new ActionError(ERR.IllegalActionID, `subscribeAction: expected a descriptor, got ${show(descriptor)}`);
  if (typeof listener !== 'function')
    throw new ActionError(ERR.Args, `subscribeAction: expected a listener, got ${show(listener)}`);
  core.subscribers ??= new Subscriptions(core);
  return (core.subscribers as Subscriptions).subscribe(call, listener, signal);
}
