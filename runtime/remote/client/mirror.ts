import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../../core/authoring/action-object.js';
import { BUILTIN } from '../../core/definitions/actions.js';
import type { Call } from '../../core/definitions/descriptor.js';
import type { Field } from '../../core/definitions/fields.js';
import type { Level } from '../../core/definitions/levels.js';
import { ActionError } from '../../core/errors.js';
import { changeOwner } from '../../core/lifecycle/ownership.js';
import { announce, Core, type RemoteCore } from '../../core/objects/core.js';
import type { Requests } from './requests.js';

/** Stands for a field's value that could not be had. */
export class Fault {
  readonly code: ERR;
  readonly reason: string;

  constructor(code: ERR, reason: string) {
    this.code = code;
    this.reason = reason;
  }
}

const hideFault = (value: unknown): unknown => (value instanceof Fault ? undefined : value);

/**
 * The core of a remote object: the client's copy of its fields and its owner. As a `Core` it has subscribers, observers
 * and an error reason. It is not among the living objects, so its own UID is 0.
 */
export class Mirror extends Core implements RemoteCore {
  readonly handle: number;
  readonly requests: Requests;
  /** The value of each mirrored field, by its property. */
  readonly values = new Map<string, unknown>();
  /** How often the object has been received since it was last released. */
  count = 0;
  isReleased = false;

  constructor(handle: number, level: Level, prototype: object, requests: Requests) {
    super(0, Object.create(prototype) as ActionObject, level, []);
    this.handle = handle;
    this.requests = requests;
    Object.defineProperty(this.object, '$mirror', { value: this, configurable: true });
    // As in the typings, a field cannot be added to a remote object by a misspelt assignment.
    Object.preventExtensions(this.object);
  }

  send(call: Call, values: unknown[]): Promise<unknown> {
    return this.requests.call(this, call, values);
  }

  /** Says why the object can no longer be used, if it cannot. */
  findAbsence(): string | undefined {
    if (this.isReleased) return 'the object has been released';
    return this.freed ? 'the object has been freed' : undefined;
  }

  read({ property }: Field): unknown {
    const value = this.values.get(property);
    if (value instanceof Fault) throw new ActionError(value.code, `${this.level.name}.${value.reason}`);
    return value;
  }

  write(field: Field, value: unknown): void {
    const from = this.values.get(field.property);
    this.values.set(field.property, value);
    this.watcher?.noteWrite(field, hideFault(from), hideFault(value));
  }

  /** Takes note that the object has been freed. Free's subscribers hear of it, and may throw. */
  noteFreed(): void {
    try {
      announce(BUILTIN.Free, this, ERR.Okay);
    } finally {
      this.retire();
      changeOwner(this, undefined);
    }
  }

  /** Takes note that the server has let go of the object. Its observers stop without hearing of a Free. */
  noteGone(): void {
    for (const child of [this, ...(this.children ?? [])]) changeOwner(child, undefined);
    this.watcher = undefined;
    this.retire();
  }
}
