/// <reference lib="esnext.disposable" preserve="true" />
import { ERR } from '../../../generated/errors.js';
import type { ActionMethods } from '../../entries/v1.js';
import { refuseTarget } from '../calls/admission.js';
import { send } from '../calls/dispatch.js';
import { announceChange } from '../calls/fields.js';
import { setActionRules } from '../calls/rules.js';
import type { ArgsParameter, Descriptor } from '../definitions/descriptor.js';
import { ActionError } from '../errors.js';
import { LIFECYCLE_RULES } from '../lifecycle/builtins.js';
import { findCore, startObject } from '../lifecycle/construct.js';
import { type ConstructorOptions, create, type CreateOptions } from '../lifecycle/create.js';
import { freeResource } from '../lifecycle/free.js';
import { init } from '../lifecycle/init.js';
import { type Core, coreOf, type InlineCore, findLiveCore, type ObjectRef } from '../objects/core.js';
import { type Inspect, inspectObject, toJson } from '../objects/printing.js';
import { shared, VERSION } from '../shared.js';

setActionRules(LIFECYCLE_RULES);

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript recognises a mixin constructor by `any[]`.
export type Constructor<T = ActionObject> = abstract new (...args: any[]) => T;

/**
 * The type of an object's `$shape`, a property that has no value. It keeps look-alike classes apart for the compiler,
 * and tells `create` the fields.
 */
export interface Shape<Lineage extends string, Fields> {
  readonly lineage: Record<Lineage, true>;
  readonly fields: Fields;
}

/**
 * The fields of a class that has none. It has a dummy key, as TypeScript looks for unknown keys only in a type that has
 * a key.
 */
interface NoFields {
  readonly $none?: never;
}
type FieldsOf<T> = T extends { readonly $shape: { readonly fields: infer Fields } }
  ? [keyof Fields] extends [never]
    ? NoFields
    : Fields
  : never;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- define-action.ts adds these methods. */
export interface ActionObject extends ActionMethods {}

/** The root of every class. Extend it through a generated mixin. */
export class ActionObject {
  constructor() {
    startObject(this, new.target);
  }

  /**
   * Makes an object, sets its fields and initialises it. On failure it frees the object and throws an `ActionError`.
   *
   * @example
   * const repo = Repo.create({ name: 'users' }, { args: [database], owner: app });
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It applies where only `T` is stated.
  static create<T extends ActionObject, Args extends unknown[] = any[]>(
    this: abstract new (...args: Args) => T,
    ...given: [] extends Args
      ? [fields?: FieldsOf<T>, options?: CreateOptions & Partial<ConstructorOptions<NoInfer<Args>>>]
      : [fields: FieldsOf<T> | undefined, options: CreateOptions & ConstructorOptions<NoInfer<Args>>]
  ): T;
  static create(this: Constructor, fields?: unknown, options?: CreateOptions): ActionObject {
    return create(this, fields, options);
  }

  /**
   * The core, which is the runtime's half of this object. No IDL name has a `$`, so this name cannot clash with one.
   */
  protected get $core(): InlineCore {
    return findCore(this)!;
  }

  /** A number that names this object and never another. */
  get uid(): number {
    return (this.$core as Core).uid;
  }

  /** Whether Init has succeeded. */
  initialised(): boolean {
    return (this.$core as Core).initialised;
  }

  /** Whether the object is being freed, or will be as soon as it is out of use. */
  collecting(): boolean {
    return (this.$core as Core).collecting;
  }

  /** Initialises an object made by `newObject`. */
  init(): ERR {
    const core = findLiveCore(this);
    return core ? init(core, this) : refuseTarget('Init', this).code;
  }

  /** Frees the object and its children. See `freeResource`. */
  free(): ERR {
    return freeResource(this);
  }

  [Symbol.dispose](): void {
    if (findLiveCore(this)) this.free();
  }

  /**
   * Returns `code`, and keeps `reason` for `errorReason` and for the error that `create` throws.
   *
   * @example
   * if (!this.path) return this.$fail(ERR.MissingPath, 'a File needs a path');
   */
  protected $fail<Code extends ERR>(code: Code, reason: string): Code {
    (this.$core as Core).setReason(reason);
    return code;
  }

  /**
   * Calls an action as `action` does, but may also send an internal one, such as LostFocus. The internal actions of the
   * lifecycle can be sent only by the runtime.
   */
  protected $send<Args, Result>(
    descriptor: Descriptor<Args, Result, unknown>,
    target: ObjectRef,
    ...args: ArgsParameter<Args>
  ): Result {
    return send(descriptor, target, args[0], true) as Result;
  }

  /**
   * Tells observers of a change that no assignment shows, as when a list is changed in place.
   *
   * @example
   * this._points.push(point);
   * this.$changed('points');
   */
  protected $changed(...fields: string[]): void {
    for (const name of fields) announceChange(coreOf(this)!, name);
  }

  /** Returns, as plain JSON, the state that `snapshot` is to save beside the fields. It throws to refuse. */
  protected $save(): unknown {
    return undefined;
  }

  /** Takes what `$save` returned. `restore` calls it before Init, once the fields and children are there. */
  protected $restore(data: unknown): void {
    if (data !== undefined)
      throw new ActionError(ERR.NoSupport, 'it was saved with a state of its own, but its class has no $restore');
  }

  /** @internal The release that made this object, which another release reads for its error messages. */
  get $release(): string {
    return VERSION;
  }

  /**
   * @internal Returns the readable fields. It is left out of the typings so that a class can have its own without
   * `override`.
   */
  toJSON(): object {
    const core = coreOf(this);
    return core ? toJson(core, this) : {};
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](depth: number | null, options: object, inspect: Inspect): string {
    const core = coreOf(this);
    return core ? inspectObject(core, depth, options, inspect) : '[ActionObject prototype]';
  }
}

// @ts-expect-error -- The class of the first copy of this release takes the place of this one.
ActionObject = shared('ActionObject', ActionObject);

/** The prototypes that have ActionObject's members: its own, and one for each base given to `withActions`. */
export const rootPrototypes: object[] = shared('rootPrototypes', [ActionObject.prototype]);

/** Whether `value` is ActionObject, a class made by `withActions`, or a sub-class of either. */
export const isActionClass = (value: unknown): boolean =>
  typeof value === 'function' && (value.prototype as Partial<ActionObject> | undefined)?.$release === VERSION;
