import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { BUILTIN } from '../definitions/actions.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import { ActionError, reasonOf } from '../errors.js';
import { shared } from '../shared.js';
import { LivingList } from './living.js';

// The bits of `Core.state`.
/** Init has not succeeded, and is not under way. */
export const NOT_READY = 1;
const FREED = 2;
/** A worker thread is running one of the object's calls. */
export const BUSY = 4;
const HANDLES_SET_FIELD = 8;
/** There is a `reason`. As a bit it costs a call that succeeds no test of its own. */
const HAS_REASON = 16;

/**
 * What is known of the handler that is running now. Each call keeps its caller's frame on the stack and puts it back
 * afterwards, so nothing of a call outlasts it. Once the handler has called `super`, the frame is the identity of the call
 * that it passed on, or a list of several.
 */
export type Frame = number | readonly number[];
export const IDLE = 0;
export const RUNNING = -1;

/**
 * What generated code uses of its object's state. Wherever it answers false, the runtime's general path takes over.
 *
 * V8 always inlines a function of up to 27 bytes of bytecode, and larger ones only until a budget is spent, which a
 * handler that calls its own object soon does. So the methods that every call uses are that small, and spell constants as
 * numbers.
 */
export interface InlineCore {
  frame: Frame;
  /** Whether a call whose arguments are valid can go straight to its handler. */
  isReady(): boolean;
  /** The same, once the reason for an earlier call's failure has been forgotten. */
  isReadyAfterFailure(): boolean;
  /** What the code of 1.1.0 calls `isReadyAfterFailure`. */
  getReady(): boolean;
  /** Starts a call on an object that is ready, and gives the frame to put back. */
  begin(): Frame;
  /** Whether a handler's `code` is an error that can go straight back to the caller. */
  isFinalError(code: unknown): boolean;
  /** Ends the call with this id, unless there are subscribers to tell. */
  end(outer: Frame, id: number): boolean;
  /** Whether a valid value can be stored in a field with no more ado. */
  mayStore(): boolean;
  /** The same for a field that can be set only until Init. */
  mayInitialise(): boolean;
  /** The same for a virtual field, whose setter runs as a handler does. */
  mayStoreVirtual(): boolean;
  /** Notes the reason of the ActionError that a setter threw, and gives it back. Throws any other exception. */
  noteRefusal(error: unknown): ActionError;
}

/** An object's subscribers. */
export interface Subscribers {
  notify(call: Call, code: ERR, args: object): void;
  /** The same for positional arguments. */
  announce(call: Call, code: ERR, values: readonly unknown[]): void;
  unsubscribeAll(): void;
}

/** Something outside JavaScript that lives as long as an object does. */
export interface NativeInstance {
  /** Called once every constructor has run. */
  constructed(object: object): void;
  destroy(): void;
}

/** A call on an object. */
export interface Invocation {
  readonly call: Call;
  readonly core: Core;
  /** What the handler gets as `this`: the object as the caller gave it, which may be a proxy. */
  readonly object: ActionObject;
  readonly values: unknown[];
}

export const living = /* @__PURE__ */ shared('living', new LivingList<Core>());

/** The runtime's half of an object. All cores share one shape, which keeps the code that reads them monomorphic. */
export class Core implements InlineCore {
  state = NOT_READY;
  frame: Frame = IDLE;
  /** The bit `1 << id` of each call that has a subscriber. Ids that are 32 apart share a bit. */
  subscribed = 0;
  readonly uid: number;
  older: Core | undefined;
  newer: Core | undefined;
  object: ActionObject;
  /** The top level of its class. */
  level!: Level;
  /** What the constructor was given. A sub-class that takes over, and a twin on a thread, get the same. */
  readonly args: readonly unknown[];
  /** Whether its constructors are running, or those of a class that is taking it over. */
  constructing = false;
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
  /** Why the latest call failed, if that was said. */
  reason: string | undefined;
  /** The last reason that was given, and how many there have been, for an async call that has yet to settle. */
  lastReason = '';
  reasonCount = 0;
  owner: Core | undefined;
  children: Set<Core> | undefined;
  subscribers: Subscribers | undefined;
  waiters: Set<() => void> | undefined;
  /** Queued calls that came up while the object was busy. It is empty once they are back in the queue, until they run. */
  parked: Invocation[] | undefined;
  /** The handlers that were properties of the object, such as arrow functions, when each lower level had been constructed. */
  levelHandlers: Map<Level, Record<string, Handler>> | undefined;
  /** Each `onFree` that was such a property, by the prototype of the class that set it. */
  freeHandlers: Map<object, Handler> | undefined;
  /** The `onFree` handlers that have begun. */
  freedBy: Handler[] | undefined;
  /** Its C++ objects, from the lowest level up. */
  nativeInstances: NativeInstance[] | undefined;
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

  setReason(reason: string): void {
    this.reason = this.lastReason = reason;
    this.reasonCount = (this.reasonCount + 1) & 0xfffffff;
    this.state |= HAS_REASON;
  }

  /** Forgets the reason, or puts back one that was given before. */
  resetReason(reason?: string): void {
    this.reason = reason;
    this.state = reason === undefined ? this.state & ~HAS_REASON : this.state | HAS_REASON;
  }

  /** As `$fail`, for a function such as `setOwner`. */
  fail(code: ERR, reason: string): ERR {
    this.setReason(reason);
    return code;
  }

  /** `what` has failed, and if it is known, why. */
  explain(what: string): string {
    return this.reason ? `${what}: ${this.reason}` : what;
  }

  setLevel(level: Level): void {
    this.level = level;
    this.state = (this.state & ~HANDLES_SET_FIELD) | (level.supports(BUILTIN.SetField) ? HANDLES_SET_FIELD : 0);
  }

  /** Starts a call on an object in any state, and gives the frame to put back. */
  start(): Frame {
    if (this.frame === IDLE) this.resetReason();
    return this.begin();
  }

  /** Runs `work` as one of the object's handlers, inside another one if need be. */
  run<T>(work: () => T): T {
    const outer = this.start();
    try {
      return work();
    } finally {
      this.frame = outer;
    }
  }

  /** Ends the object's life: from here on its UID names nothing. */
  retire(): void {
    this.state |= FREED;
    this.subscribers?.unsubscribeAll();
    living.remove(this);
  }

  isReady(): boolean {
    return !(this.state & /* NOT_READY | FREED | BUSY | HAS_REASON */ 23) && #unwrapped in this;
  }

  isReadyAfterFailure(): boolean {
    if (this.state & /* NOT_READY | FREED | BUSY */ 7 || !(#unwrapped in this)) return false;
    if (!this.frame) this.resetReason();
    return true;
  }

  getReady(): boolean {
    return this.isReadyAfterFailure();
  }

  begin(): Frame {
    const outer = this.frame;
    this.frame = /* RUNNING */ -1;
    return outer;
  }

  end(outer: Frame, id: number): boolean {
    if ((this.subscribed >> id) & 1) return false;
    this.frame = outer;
    return true;
  }

  isFinalError(code: unknown): boolean {
    return Number.isInteger(code) && code !== /* Okay */ 0 && (code !== /* NoAction */ 27 || !this.level.base);
  }

  mayStore(): boolean {
    return !(this.state & /* FREED | BUSY | HANDLES_SET_FIELD | HAS_REASON */ 30);
  }

  mayInitialise(): boolean {
    return !this.initialised && this.mayStore();
  }

  mayStoreVirtual(): boolean {
    return this.mayStore() && !((this.subscribed >> /* SetField */ 44) & 1);
  }

  noteRefusal(error: unknown): ActionError {
    if (!(error instanceof ActionError)) throw error;
    this.setReason(reasonOf(error));
    return error;
  }
}

// @ts-expect-error -- The class of the first copy of this release takes the place of this one.
Core = shared('Core', Core);

/** Tells the object's subscribers of a call, if it has any. */
export function announce(call: Call, core: Core, code: ERR, values?: readonly unknown[]): void {
  if ((core.subscribed >> call.id) & 1) core.subscribers!.announce(call, code, values ?? []);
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

/** `whyMissing`, which also replaces the reason of an object that has been freed. */
export const failMissing = (ref: unknown): ERR =>
  coreOf(ref)?.fail(ERR.NoMatchingObject, 'the object has been freed') ?? whyMissing(ref);
