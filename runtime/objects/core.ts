import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { BUILTIN } from '../definitions/actions.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import type { Violation } from '../errors.js';

// The bits of `Core.state`. Methods that are inlined into every call use their values, as V8 would load a constant each time.
/** Init has not succeeded, and is not under way. */
export const NOT_READY = 1;
const FREED = 2;
/** A worker thread is running one of the object's calls. */
export const BUSY = 4;
/** `Core.failure` belongs to the latest call. */
const HAS_REASON = 8;
const HANDLES_SET_FIELD = 16;
const FLAGS = 31;

/** The bit of `Core.state` that says that the call with this id may have subscribers. Ids share 25 bits, to keep the state a small integer. */
const subscribedBit = (id: number): number => 32 << ((id >>> 0) % 25);

/**
 * What is known of the handler that is running now. Each call keeps its caller's frame on the stack and puts it back
 * afterwards, so nothing of a call outlasts it. Once the handler has called `super`, it is the identity of the call that it
 * passed on, or a list of several.
 */
export type Frame = number | readonly number[];
export const IDLE = 0;
export const RUNNING = -1;

/** What generated code uses of its object's state. Wherever it answers false, the runtime's general path takes over. */
export interface Gate {
  readonly frame: Frame;
  /** Starts a call, whose arguments are valid. */
  begin(): boolean;
  /** Ends the call with this id, if `result` is a code that can go straight back to the caller. */
  end(outer: Frame, id: number, result: unknown): boolean;
  /** Ends a call with results, if `result` is a successful tuple of `length` elements. */
  endWithTuple(outer: Frame, id: number, result: unknown, length: number): result is unknown[];
  /** Ends a call with results, if `result` is an error code or a tuple that starts with one. */
  endWithError(outer: Frame, id: number, result: unknown): boolean;
  /** Ends a call, whatever came of it. */
  restore(outer: Frame): void;
  /** Whether a valid value can be stored in a field with no more ado. */
  mayStore(): boolean;
  /** The same for a field that can be set only until Init. */
  mayInitialise(): boolean;
  /** Starts an assignment of a valid value to a virtual field. */
  beginStore(): boolean;
}

export interface Subscription {
  /** Gone once unsubscribed. */
  listener: ((object: never, error: ERR, args: never) => void) | undefined;
  readonly unsubscribe: () => void;
}

/** An object's subscribers to one call. An object has few topics, so a linked list is quicker than a map. */
export interface Topic {
  readonly call: Call;
  readonly next: Topic | undefined;
  /** Only ever appended to or replaced, so a notification under way is not disturbed. */
  subscriptions: Subscription[];
  active: number;
}

/** A call on an object. */
export interface Request {
  readonly call: Call;
  readonly core: Core;
  /** What the handler gets as `this`: the object as the caller gave it, which may be a proxy. */
  readonly object: ActionObject;
  readonly values: unknown[];
}

export const living = new Map<number, Core>();

/** The runtime's half of an object. All cores share one shape, which keeps the code that reads them monomorphic. */
export class Core implements Gate {
  state = NOT_READY;
  frame: Frame = IDLE;
  readonly uid: number;
  object: ActionObject;
  /** The top level of its class. */
  level!: Level;
  /** What the constructor was given. A sub-class that takes over, and a twin on a thread, get the same. */
  readonly args: readonly unknown[];
  initialised = false;
  /** The step of the lifecycle that is under way. */
  phase: 'init' | 'warning' | 'free' | undefined;
  /** Whether the object is past refusing to be freed. */
  mustFree = false;
  freeOnRelease = false;
  locks = 0;
  /** Async handlers that have not settled. */
  pending = 0;
  signalled = false;
  failure: Violation | undefined;
  owner: Core | undefined;
  children: Set<Core> | undefined;
  topics: Topic | undefined;
  waiters: Set<() => void> | undefined;
  /** Queued calls that came up while the object was busy. It is empty once they are back in the queue, until they run. */
  parked: Request[] | undefined;
  /** The handlers that were properties of the object, such as arrow functions, when each lower level had been constructed. */
  levelHandlers: Map<Level, Record<string, Handler>> | undefined;
  /** Each `onFree` that was such a property, by the prototype of the class that set it. */
  freeHandlers: Map<object, Handler> | undefined;
  /** The `onFree` handlers that have begun. */
  freedBy: Handler[] | undefined;
  /** A proxy that wraps all that it returns gives out wrapped cores, which lack this. */
  readonly #unwrapped = true;

  constructor(uid: number, object: ActionObject, level: Level, args: readonly unknown[]) {
    this.uid = uid;
    this.object = object;
    this.args = args;
    this.setLevel(level);
  }

  /** The core that `value` is, or is a proxy of. */
  static unwrap(value: unknown): Core | undefined {
    if (!(value instanceof Core)) return undefined;
    return #unwrapped in value ? value : (living.get((value as Core).uid) ?? value);
  }

  /** Vue's `reactive`, for one, leaves alone an object with a tag of its own. */
  get [Symbol.toStringTag](): string {
    return 'Core';
  }

  get freed(): boolean {
    return (this.state & FREED) !== 0;
  }

  get collecting(): boolean {
    return this.mustFree || this.freeOnRelease;
  }

  /** Why the latest call failed, if that was said. */
  get reason(): string {
    return this.state & HAS_REASON ? this.failure!.message : '';
  }

  /** `what` has failed, and if it is known, why. */
  explain(what: string): string {
    return this.reason ? `${what}: ${this.reason}` : what;
  }

  setLevel(level: Level): void {
    this.level = level;
    this.state = (this.state & ~HANDLES_SET_FIELD) | (level.supports(BUILTIN.SetField) ? HANDLES_SET_FIELD : 0);
  }

  begin(): boolean {
    if (!(#unwrapped in this)) return false;
    if (this.state & /* NOT_READY | FREED | BUSY | HAS_REASON */ 15) {
      if (this.state & /* NOT_READY | FREED | BUSY */ 7) return false;
      if (this.frame === /* IDLE */ 0) this.state ^= /* HAS_REASON */ 8;
    }
    this.frame = /* RUNNING */ -1;
    return true;
  }

  end(outer: Frame, id: number, result: unknown): boolean {
    if (this.state & (/* subscribedBit(id) */ 32 << ((id >>> 0) % 25))) return false;
    if (result === /* Okay */ 0 ? this.state & /* HAS_REASON */ 8 : !this.isFinalError(result)) return false;
    this.frame = outer;
    return true;
  }

  private isFinalError(result: unknown): boolean {
    return Number.isInteger(result) && (result !== /* NoAction */ 27 || this.level.base === undefined);
  }

  endWithTuple(outer: Frame, id: number, result: unknown, length: number): result is unknown[] {
    return Array.isArray(result) && result.length === length && result[0] === 0 && this.end(outer, id, 0);
  }

  endWithError(outer: Frame, id: number, result: unknown): boolean {
    const code: unknown = Array.isArray(result) ? result[0] : result;
    return code !== 0 && this.end(outer, id, code);
  }

  restore(outer: Frame): void {
    this.frame = outer;
  }

  mayStore(): boolean {
    return !(this.state & /* FREED | BUSY | HAS_REASON | HANDLES_SET_FIELD */ 30);
  }

  mayInitialise(): boolean {
    return !this.initialised && this.mayStore();
  }

  beginStore(): boolean {
    return this.mayStore() && !this.mayHaveSubscribers(/* SetField */ 44) && this.begin();
  }

  /** Starts a call on the general path, and gives the frame to put back afterwards. */
  open(): Frame {
    const outer = this.frame;
    if (outer === IDLE) this.setFailure(undefined);
    this.frame = RUNNING;
    return outer;
  }

  /** Runs `work` as one of the object's handlers, inside another one if need be. */
  run<T>(work: () => T): T {
    const outer = this.open();
    try {
      return work();
    } finally {
      this.frame = outer;
    }
  }

  /** Sets the reason. Taking it away leaves `failure` as it is, for an async call that has yet to settle. */
  setFailure(failure: Violation | undefined): void {
    if (failure) this.failure = failure;
    this.state = failure ? this.state | HAS_REASON : this.state & ~HAS_REASON;
  }

  mayHaveSubscribers(id: number): boolean {
    return (this.state & (/* subscribedBit(id) */ 32 << ((id >>> 0) % 25))) !== 0;
  }

  /** Brings the state into line with `topics`. */
  updateSubscribed(): void {
    this.state &= FLAGS;
    for (let topic = this.topics; topic; topic = topic.next) if (topic.active) this.state |= subscribedBit(topic.call.id);
  }

  /** Ends the object's life: from here on its UID names nothing. */
  retire(): void {
    this.state |= FREED;
    for (let topic = this.topics; topic; topic = topic.next) for (const each of topic.subscriptions) each.unsubscribe();
    this.topics = undefined;
    living.delete(this.uid);
  }
}

/** An object, or its UID. */
export type ObjectRef = ActionObject | number;

/** The core of an object, living or freed. */
export const coreOf = (value: unknown): Core | undefined =>
  Core.unwrap((value as { $core?: unknown } | null | undefined)?.$core);

/** The core of a living object, given as itself or by UID. */
export function liveCore(ref: unknown): Core | undefined {
  const core = typeof ref === 'number' ? living.get(ref) : coreOf(ref);
  return core?.freed ? undefined : core;
}

/** The object that `ref` names, which stays the proxy if it is one. */
export const objectFor = (ref: unknown, core: Core): ActionObject =>
  typeof ref === 'number' ? core.object : (ref as ActionObject);

/** Why `liveCore` found nothing for `ref`. */
export function whyMissing(ref: unknown): ERR {
  if (ref === null || ref === undefined) return ERR.NullArgs;
  return typeof ref === 'number' || coreOf(ref) ? ERR.NoMatchingObject : ERR.Args;
}
