/// <reference lib="esnext.disposable" preserve="true" />
import type { ERR } from '../../generated/errors.js';
import type { ArgsParameter, Descriptor } from '../calls/descriptor.js';
import { call, send } from '../calls/dispatch.js';
import { standard } from '../calls/registry.js';
import type { ActionMethods } from '../v1.js';
import { type Core, type Gate, type ObjectRef, UNINITIALISED } from './core.js';
import { create, createCore, type CreateOptions } from './create.js';
import { freeResource } from './free.js';
import { type Inspect, inspectObject } from './inspect.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript recognises a mixin constructor by `any[]`.
export type Constructor<T = ActionObject> = abstract new (...args: any[]) => T;

/** The type of an object's `$shape`, which has no value: it keeps look-alike classes apart, and tells `create` the fields. */
export interface Shape<Lineage extends string, Fields> {
  readonly lineage: Record<Lineage, true>;
  readonly fields: Fields;
}
type FieldsOf<T> = T extends { readonly $shape: { readonly fields: infer Fields } } ? Fields : never;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- `defineAction` adds these methods. */
export interface ActionObject extends ActionMethods {}

/** The root of every class. Extend it through a generated mixin. */
export class ActionObject {
  /** The runtime's state. No IDL name has a `$`, so this takes none away. */
  protected readonly $core: Gate;

  constructor() {
    this.$core = createCore(this, new.target);
  }

  /** Makes an object, sets its fields and initialises it. On failure it frees the object and throws an `ActionError`. */
  static create<T extends ActionObject>(this: Constructor<T>, fields?: FieldsOf<T>, options?: CreateOptions): T {
    return create(this, fields, options) as T;
  }

  /** A number that names this object and never another. */
  get uid(): number {
    return (this.$core as Core).uid;
  }

  /** Whether Init has succeeded. */
  initialised(): boolean {
    return !((this.$core as Core).state & UNINITIALISED);
  }

  /** Whether the object is being freed, or will be as soon as it is out of use. */
  collecting(): boolean {
    return (this.$core as Core).collecting;
  }

  /** Initialises an object made by `newObject`. */
  init(): ERR {
    return call(standard('Init'), this, []) as ERR;
  }

  /** Frees the object and its children. See `freeResource`. */
  free(): ERR {
    return freeResource(this);
  }

  [Symbol.dispose](): void {
    if (!(this.$core as Core).freed) freeResource(this);
  }

  /** As `action`, but may also send an internal action, such as LostFocus. Those of the lifecycle remain the runtime's. */
  protected $send<Args, Result>(
    descriptor: Descriptor<Args, Result, unknown>,
    target: ObjectRef,
    ...args: ArgsParameter<Args>
  ): Result {
    return send(descriptor, target, args[0], true) as Result;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](depth: number | null, options: object, inspect: Inspect): string {
    return this.$core ? inspectObject(this.$core as Core, depth, options, inspect) : '[ActionObject prototype]';
  }
}
