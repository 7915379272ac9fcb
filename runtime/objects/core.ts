import { ERR } from '../../generated/errors.js';
import type { Call } from '../calls/descriptor.js';
import type { Message } from '../calls/queue.js';
import type { Topic } from '../calls/subscriptions.js';
import type { ActionObject } from './action-object.js';
import type { ClassRecord } from './classes.js';

// The bits of `Core.state`. With none set, a call needs no help from the runtime.
const RUNNING = 1;
/** Something has subscribed to the object. */
export const WATCHED = 2;
export const UNINITIALISED = 4;
const FREED = 8;
/** A worker thread is running one of the object's calls. */
export const BUSY = 16;
/** The running handler has called `super`, and `Core.asked` says for what. */
const ASKED = 32;

/** What a generated method uses of its object's state. */
export interface Gate {
  /** Marks a handler as running. False if the call has to take the general path instead. */
  enter(): boolean;
  /** Ends the call if `result` can go straight back to the caller. If not, `finish` has to end it. */
  leaveWith(result: unknown): result is 0;
  /** The same for a call with results, where the tuple has `length` elements. */
  leaveWithTuple(result: unknown, length: number): result is unknown[];
  leave(): void;
}

const living = new Map<number, Core>();
let lastUid = 0;

/** The runtime's half of an object. All cores share one shape, which keeps the code that reads them monomorphic. */
export class Core implements Gate {
  state = UNINITIALISED;
  readonly uid = ++lastUid;
  readonly object: ActionObject;
  class: ClassRecord;
  /** The step of the lifecycle that is under way. */
  phase: 'init' | 'warning' | 'free' | undefined;
  /** Whether the object is past refusing to be freed. */
  doomed = false;
  freeOnRelease = false;
  locks = 0;
  /** Async handlers that have not settled. */
  pending = 0;
  signalled = false;
  owner: Core | undefined;
  children: Set<Core> | undefined;
  topics: Topic | undefined;
  waiters: Set<() => void> | undefined;
  /** Calls for which an async handler has called `super`, once for each time. */
  askedAsync: Call[] | undefined;
  private asked: readonly Call[] | undefined;
  /** Queued calls that came up while the object was busy. It is empty once they are back in the queue, until they run. */
  parked: Message[] | undefined;

  constructor(object: ActionObject, record: ClassRecord) {
    this.object = object;
    this.class = record;
    living.set(this.uid, this);
  }

  get freed(): boolean {
    return (this.state & FREED) !== 0;
  }

  get running(): boolean {
    return (this.state & RUNNING) !== 0;
  }

  get collecting(): boolean {
    return this.doomed || this.freeOnRelease;
  }

  // These use literals, as a module constant costs a load and a check in every inlined copy.

  enter(): boolean {
    if (this.state === 0) this.state = /* RUNNING */ 1;
    else if (this.state === /* WATCHED */ 2) this.state = /* WATCHED | RUNNING */ 3;
    else return false;
    return true;
  }

  leaveWith(result: unknown): result is 0 {
    if (result !== 0 || this.state !== /* RUNNING */ 1) return false;
    this.state = 0;
    return true;
  }

  leaveWithTuple(result: unknown, length: number): result is unknown[] {
    return Array.isArray(result) && result.length === length && this.leaveWith(result[0]);
  }

  leave(): void {
    this.state &= /* ~(RUNNING | ASKED) */ ~33;
  }

  /** Runs `work` as one of the object's handlers, inside another one if need be. */
  run<T>(work: () => T): T {
    const outer = this.state & (RUNNING | ASKED);
    const { asked } = this;
    this.state = (this.state & ~ASKED) | RUNNING;
    try {
      return work();
    } finally {
      this.leave();
      this.state |= outer;
      this.asked = asked;
    }
  }

  /** Notes that the running handler has asked its base through `super`. */
  noteAsked(call: Call): void {
    this.asked = this.state & ASKED ? [...this.asked!, call] : [call];
    this.state |= ASKED;
  }

  /** Whether the handler that has just returned did so. It can be asked once. */
  takeAsked(call: Call): boolean {
    const asked = (this.state & ASKED) !== 0 && this.asked!.includes(call);
    this.state &= ~ASKED;
    return asked;
  }

  /** Ends the object's life: from here on its UID names nothing. */
  retire(): void {
    this.state |= FREED;
    this.topics = undefined;
    living.delete(this.uid);
  }

  /** Keeps the runtime's state, which is cyclic, out of `JSON.stringify(object)`. */
  toJSON(): undefined {
    return undefined;
  }
}

/** An object, or its UID. */
export type ObjectRef = ActionObject | number;

/** The core of an object, living or freed. */
export function coreOf(value: unknown): Core | undefined {
  const core = (value as { $core?: unknown } | null | undefined)?.$core;
  return core instanceof Core ? core : undefined;
}

/** The core of a living object, given as itself or by UID. */
export function liveCore(ref: unknown): Core | undefined {
  const core = typeof ref === 'number' ? living.get(ref) : coreOf(ref);
  return core?.freed ? undefined : core;
}

/** Why `liveCore` found nothing for `ref`. */
export function whyMissing(ref: unknown): ERR {
  if (ref === null || ref === undefined) return ERR.NullArgs;
  return typeof ref === 'number' || coreOf(ref) ? ERR.NoMatchingObject : ERR.Args;
}

/** The object with this UID, or null once it has been freed. */
export function getObject(uid: number): ActionObject | null {
  return living.get(uid)?.object ?? null;
}

/** Every living object, oldest first. */
export function listObjects(): ActionObject[] {
  return Array.from(living.values(), (core) => core.object);
}
