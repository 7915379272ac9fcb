// Joins the objects of one native class to their C++ objects.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { ActionError, attempt } from '../core/errors.js';
import { type Core, coreOf, type NativeInstance } from '../core/objects/core.js';
import { isBytes } from '../core/values/reader.js';
import { Addon, type Definitions, LAST_ENTRY } from './addon.js';
import { type Codec, int32 } from './codecs.js';
import type { Message } from './message.js';

/** A field's storage, such as `_value`. C++ knows the one at position `n` as the entries `2n` to read and `2n + 1` to write. */
export type NativeField = readonly [storage: string, codec: Codec, isVirtual?: boolean];

/** C++ holds the value, so a change to this copy would be lost without a word. */
function frozen(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || isBytes(value) || coreOf(value)) return value;
  for (const each of Object.values(value)) frozen(each);
  return Object.freeze(value);
}

class NativePart implements NativeInstance {
  readonly binding: Binding;
  slot: number;
  /** Once the C++ object is gone, what its stored fields held. */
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
    const [read, write] = [this.#read.bind(this), this.#write.bind(this)];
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

  /** For the constructor: makes the C++ object, whose members take the place of the stored fields. */
  attach(object: object): void {
    const core = coreOf(object)!;
    const below = (core.nativeInstances as NativePart[] | undefined)?.findLast(
      ({ binding }) => binding.#exports === this.#exports && core.level.find(binding.#name),
    );
    const message = this.#addon.begin(0, this.#addon.index);
    message.putCount(core.uid);
    message.putCount(below?.slot ?? 0);
    this.#addon.send(message);
    (core.nativeInstances ??= []).push(new NativePart(this, message.takeCount()));

    // Deleting from the end keeps the object's fast layout.
    for (const [storage] of this.#fields.toReversed()) Reflect.deleteProperty(object, storage);
    for (const [index, [storage, , isVirtual]] of this.#fields.entries())
      if (!isVirtual) Object.defineProperty(object, storage, { ...this.#accessors[index], enumerable: true });
  }

  /** @internal A sub-class's `_value = 5` would hide the C++ member. It becomes that member's starting value. */
  reclaim(object: object): void {
    for (const [index, [storage, , isVirtual]] of this.#fields.entries()) {
      const own = Object.getOwnPropertyDescriptor(object, storage);
      if (isVirtual || !own || own.get) continue;
      Object.defineProperty(object, storage, { ...this.#accessors[index], enumerable: true });
      if (own.value !== undefined) this.#write(object as ActionObject, index, own.value);
    }
  }

  #partOf(core: Core | undefined): NativePart {
    for (const part of (core?.nativeInstances ?? []) as NativePart[]) if (part.binding === this) return part;
    throw new ActionError(ERR.InvalidState, `This ${this.#name} has no C++ object yet`);
  }

  #begin({ slot }: NativePart, entry: number): Message {
    if (slot === 0) throw new ActionError(ERR.NoMatchingObject, `This ${this.#name} has been freed`);
    return this.#addon.begin(slot, entry);
  }

  /** Starts the message for a handler. */
  begin(object: object, entry: number): Message {
    // Most objects have one part. A proxy may wrap it, and then it is looked for.
    const first = (object as { $core?: Core }).$core?.nativeInstances?.[0] as NativePart | undefined;
    return this.#begin(first?.binding === this ? first : this.#partOf(coreOf(object)), entry);
  }

  /** Runs the handler, and gives its code. After Okay, its results are in the message. */
  send(object: object, message: Message): ERR {
    this.#addon.send(message);
    const code = int32.take(message) as ERR;
    const reason = code !== /* Okay */ 0 && message.takeText();
    if (reason) coreOf(object)!.setReason(reason);
    return code;
  }

  #read(core: Core | undefined, index: number): unknown {
    const part = this.#partOf(core);
    return part.last && !this.#fields[index]![2] ? part.last[index] : this.#fetch(part, index);
  }

  #fetch(part: NativePart, index: number): unknown {
    const message = this.#begin(part, 2 * index);
    this.#addon.send(message);
    return frozen(this.#fields[index]![1].take(message));
  }

  #write(object: ActionObject, index: number, value: unknown): void {
    const part = this.#partOf(coreOf(object));
    const [, codec, isVirtual] = this.#fields[index]!;
    if (part.last && !isVirtual) return void (part.last[index] = value);
    const message = this.#begin(part, 2 * index + 1);
    codec.put(message, value);
    this.#addon.send(message);
  }

  /** @internal */
  destroy(part: NativePart): void {
    const last = this.#fields.map(
      ([, , isVirtual], index) => !isVirtual && attempt([], () => this.#fetch(part, index)),
    );
    const message = this.#begin(part, LAST_ENTRY);
    [part.slot, part.last] = [0, last];
    this.#addon.send(message);
    this.#addon.forgetFunctions();
  }
}

/** For a generated `XNative`. It throws unless `addon` was built from these definitions, and has the class. */
export const bind = (addon: unknown, definitions: Definitions, name: string, fields: readonly NativeField[]): Binding =>
  new Binding(addon, definitions, name, fields);
