// Joins the objects of one native class to their C++ objects.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { ActionError, attempt } from '../core/errors.js';
import { type Core, coreOf, type NativeInstance } from '../core/objects/core.js';
import { isBytes } from '../core/values/reader.js';
import { Addon, type Definitions, LAST_ENTRY } from './addon.js';
import { type Codec, int32 } from './codecs.js';
import type { Message } from './message.js';

/**
 * A field's storage, such as `_value`. C++ knows the one at position `n` as the entries `2n` to read and `2n + 1` to
 * write.
 */
export type NativeField = readonly [storage: string, codec: Codec, isVirtual?: boolean];

/**
 * Freezes a value that was read from C++, at any depth. C++ holds the original, so a change to this copy would be lost
 * without a word.
 */
function freezeDeeply(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || isBytes(value) || coreOf(value)) return value;
  for (const each of Object.values(value)) freezeDeeply(each);
  return Object.freeze(value);
}

class CppInstance implements NativeInstance {
  readonly binding: Binding;
  slot: number;
  /** What the stored fields last held, once the C++ object is gone. */
  last: unknown[] | undefined;

  constructor(binding: Binding, slot: number) {
    this.binding = binding;
    this.slot = slot;
  }

  constructed(object: object): void {
    this.binding.reclaim(object);
  }

  destroy(): void {
    this.binding.destroy(this);
  }
}

export class Binding {
  readonly #name: string;
  readonly #exports: unknown;
  readonly #addon: Addon;
  readonly #fields: readonly NativeField[];
  readonly #accessors: PropertyDescriptor[];

  constructor(exports: unknown, definitions: Definitions, name: string, fields: readonly NativeField[]) {
    this.#name = name;
    this.#exports = exports;
    this.#addon = new Addon(exports, definitions, name);
    this.#fields = fields;
    const read = this.#read.bind(this);
    const write = this.#write.bind(this);
    this.#accessors = fields.map((_, index) => ({
      configurable: true,
      get(this: ActionObject) {
        return read(coreOf(this), index);
      },
      set(this: ActionObject, value: unknown) {
        write(this, index, value);
      },
    }));
  }

  /** Gives the generated class the accessors of its virtual fields. */
  complete<Result>(generated: { readonly prototype: object }): Result {
    for (const [index, [storage, , isVirtual]] of this.#fields.entries())
      if (isVirtual) Object.defineProperty(generated.prototype, storage, this.#accessors[index]!);
    return generated as Result;
  }

  /** Makes the C++ object, whose members take the place of the stored fields. The generated constructor calls this. */
  attach(object: object): void {
    const core = coreOf(object)!;
    const below = (core.nativeInstances as CppInstance[] | undefined)?.findLast(
      ({ binding }) => binding.#exports === this.#exports && core.level.find(binding.#name),
    );
    const message = this.#addon.begin(0, this.#addon.index);
    message.putCount(core.uid);
    message.putCount(below?.slot ?? 0);
    this.#addon.send(message);
    (core.nativeInstances ??= []).push(new CppInstance(this, message.takeCount()));

    // Deleting from the end keeps the object's fast layout.
    for (const [storage] of this.#fields.toReversed()) Reflect.deleteProperty(object, storage);
    for (const [index, [storage, , isVirtual]] of this.#fields.entries())
      if (!isVirtual) Object.defineProperty(object, storage, { ...this.#accessors[index], enumerable: true });
  }

  /**
   * @internal Turns a sub-class's `_value = 5` into the C++ member's starting value, as it would otherwise hide that
   * member.
   */
  reclaim(object: object): void {
    for (const [index, [storage, , isVirtual]] of this.#fields.entries()) {
      const own = Object.getOwnPropertyDescriptor(object, storage);
      if (isVirtual || !own || own.get) continue;
      Object.defineProperty(object, storage, { ...this.#accessors[index], enumerable: true });
      if (own.value !== undefined) this.#write(object as ActionObject, index, own.value);
    }
  }

  #instanceOf(core: Core | undefined): CppInstance {
    for (const instance of (core?.nativeInstances ?? []) as CppInstance[])
      if (instance.binding === this) return instance;
    throw new ActionError(ERR.InvalidState, `This ${this.#name} has no C++ object yet`);
  }

  #begin({ slot }: CppInstance, entry: number): Message {
    if (slot === 0) throw new ActionError(ERR.NoMatchingObject, `This ${this.#name} has been freed`);
    return this.#addon.begin(slot, entry);
  }

  /** Starts the message for a handler. */
  begin(object: object, entry: number): Message {
    // Most objects have one native instance. A proxy may wrap it, and then it has to be looked for.
    const first = (object as { $core?: Core }).$core?.nativeInstances?.[0] as CppInstance | undefined;
    return this.#begin(first?.binding === this ? first : this.#instanceOf(coreOf(object)), entry);
  }

  /** Runs the handler, and returns its code. After Okay, the handler's results are in the message. */
  send(object: object, message: Message): ERR {
    this.#addon.send(message);
    const code = int32.take(message) as ERR;
    const reason = code !== /* Okay */ 0 && message.takeText();
    if (reason) coreOf(object)!.setReason(reason);
    return code;
  }

  #read(core: Core | undefined, index: number): unknown {
    const instance = this.#instanceOf(core);
    return instance.last && !this.#fields[index]![2] ? instance.last[index] : this.#fetch(instance, index);
  }

  #fetch(instance: CppInstance, index: number): unknown {
    const message = this.#begin(instance, 2 * index);
    this.#addon.send(message);
    return freezeDeeply(this.#fields[index]![1].take(message));
  }

  #write(object: ActionObject, index: number, value: unknown): void {
    const instance = this.#instanceOf(coreOf(object));
    const [, codec, isVirtual] = this.#fields[index]!;
    if (instance.last && !isVirtual) {
      instance.last[index] = value;
      return;
    }
    const message = this.#begin(instance, 2 * index + 1);
    codec.put(message, value);
    this.#addon.send(message);
  }

  /** @internal */
  destroy(instance: CppInstance): void {
    const last = this.#fields.map(
      ([, , isVirtual], index) => !isVirtual && attempt([], () => this.#fetch(instance, index)),
    );
    const message = this.#begin(instance, LAST_ENTRY);
    instance.slot = 0;
    instance.last = last;
    this.#addon.send(message);
    this.#addon.forgetFunctions();
  }
}

/**
 * Binds a generated `XNative` to its addon. It throws unless `addon` was built from these definitions, and has the
 * class.
 */
export const bind = (addon: unknown, definitions: Definitions, name: string, fields: readonly NativeField[]): Binding =>
  new Binding(addon, definitions, name, fields);
