// Joins the objects of one native class to their C++ objects.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { requeueParkedCalls } from '../core/calls/queue.js';
import type { Handler } from '../core/definitions/descriptor.js';
import { defineMember } from '../core/definitions/levels.js';
import { ActionError, attempt } from '../core/errors.js';
import { BUSY, type Core, coreOf, living, type NativeInstance } from '../core/objects/core.js';
import { freezeDeeply } from '../core/objects/frozen.js';
import { shared } from '../core/shared.js';
import { Addon, type Definitions, ENTRY } from './addon.js';
import { type Codec, int32 } from './codecs.js';
import { startJob } from './jobs.js';
import type { Message } from './message.js';

/**
 * A field's storage, such as `_value`. C++ knows the one at position `n` as the entries `2n` to read and `2n + 1` to
 * write.
 */
export type NativeField = readonly [storage: string, codec: Codec, isVirtual?: boolean];

/** Reads a handler's code from its reply, and gives the object the reason that follows any but Okay. */
function takeCode(object: object, reply: Message): ERR {
  const code = int32.take(reply) as ERR;
  const reason = code !== /* Okay */ 0 && reply.takeText();
  if (reason) coreOf(object)!.setReason(reason);
  return code;
}

class CppInstance implements NativeInstance {
  readonly binding: Binding;
  slot: number;
  /** What the stored fields last held, while the C++ object is on another thread and once it is gone. */
  last: unknown[] | undefined;
  /** Whether one of its own async handlers is running. */
  isRunning = false;

  constructor(binding: Binding, slot: number) {
    this.binding = binding;
    this.slot = slot;
  }

  constructed(object: object): void {
    this.binding.reclaim(object);
  }

  signal(): void {
    if (this.isRunning) this.binding.manage(this, ENTRY.STOP);
  }

  destroy(core: Core): void {
    this.binding.destroy(this, core);
  }
}

const instancesOf = (core: Core | undefined): CppInstance[] => (core?.nativeInstances ?? []) as CppInstance[];

const exit = /* @__PURE__ */ shared('nativeExit', { isAwaited: false });

/** Tells the addons who owns whom when the program ends, as they then destroy what is left. */
function orderAtExit(): void {
  if (exit.isAwaited) return;
  exit.isAwaited = true;
  process.once('exit', () => {
    for (const core of living.after(0))
      for (const each of instancesOf(core)) attempt([], () => each.binding.holdForChildren(each, core));
  });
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
    orderAtExit();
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
    const { prototype } = generated as { prototype: { onSignal?: Handler } };
    if (Object.hasOwn(prototype, 'onSignal')) {
      const { onSignal } = prototype;
      // Signal is the one call that a busy object takes, and C++ then hears it as a request to stop.
      defineMember(prototype, 'onSignal', function (this: ActionObject) {
        return instancesOf(coreOf(this)).some(({ isRunning }) => isRunning) ? ERR.NoAction : onSignal!.call(this);
      });
    }
    return generated as Result;
  }

  /** Makes the C++ object, whose members take the place of the stored fields. The generated constructor calls this. */
  attach(object: object): void {
    const core = coreOf(object)!;
    const below = instancesOf(core).findLast(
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
    for (const instance of instancesOf(core)) if (instance.binding === this) return instance;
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
    return takeCode(object, message);
  }

  /** Runs an async handler on another thread. `takeResults` reads its results from a reply that says Okay. */
  start<Result = never>(
    object: object,
    message: Message,
    takeResults?: (reply: Message) => Result,
  ): Promise<Result | ERR> {
    const core = coreOf(object)!;
    const instance = this.#instanceOf(core);
    const instances = instancesOf(core);
    const refuse = (): Promise<ERR> => Promise.resolve(core.fail(ERR.Busy, 'another of its handlers is running'));
    if (core.state & BUSY) return refuse();
    const fields = instances.map((each) => each.binding.#fetchStored(each));
    const setRunning = (isRunning: boolean): void => {
      instance.isRunning = isRunning;
      core.state = isRunning ? core.state | BUSY : core.state & ~BUSY;
      for (const [index, each] of instances.entries()) each.last = isRunning ? fields[index] : undefined;
    };
    const outcome = startJob(this.#addon, message, {
      takeOutcome: (reply) => takeCode(object, reply) || (takeResults?.(reply) ?? ERR.Okay),
      stop: () => instance.signal(),
      finish: () => {
        setRunning(false);
        requeueParkedCalls(core);
        this.manage(instance, ENTRY.FINISH);
      },
    });
    if (!outcome) return refuse();
    setRunning(true);
    if (core.isStopping) instance.signal();
    return outcome as Promise<Result | ERR>;
  }

  /** @internal Sends one of the entries that every C++ object has. */
  manage(instance: CppInstance, entry: number, other?: CppInstance): void {
    const message = this.#begin(instance, entry);
    if (other) message.putCount(other.slot);
    this.#addon.send(message);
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
    if (instance.slot === 0 && !isVirtual) {
      instance.last![index] = value;
      return;
    }
    const message = this.#begin(instance, 2 * index + 1);
    codec.put(message, value);
    this.#addon.send(message);
  }

  #fetchStored(instance: CppInstance): unknown[] {
    return this.#fields.map(([, , isVirtual], index) => !isVirtual && attempt([], () => this.#fetch(instance, index)));
  }

  /** Lists the nearest C++ objects of this addon below an object. */
  #listInstancesBelow({ children = new Set() }: Core): CppInstance[] {
    const [found, cores] = [[] as CppInstance[], [...children]];
    for (const core of cores) {
      const own = instancesOf(core).filter(({ binding, slot }) => slot !== 0 && binding.#exports === this.#exports);
      found.push(...own);
      if (own.length === 0) for (const child of core.children ?? []) cores.push(child);
    }
    return found;
  }

  /** @internal Makes the C++ object outlive those below its object. */
  holdForChildren(instance: CppInstance, core: Core): void {
    if (!core.children || !this.#addon.isCurrent) return;
    for (const below of this.#listInstancesBelow(core)) this.manage(below, ENTRY.HOLD, instance);
  }

  /** @internal Lets go of the C++ object. Its children are freed next, and may use it until theirs are destroyed. */
  destroy(instance: CppInstance, core: Core): void {
    this.holdForChildren(instance, core);
    const last = this.#fetchStored(instance);
    const message = this.#begin(instance, ENTRY.DESTROY);
    instance.slot = 0;
    instance.last = last;
    this.#addon.send(message);
  }
}

/**
 * Binds a generated `XNative` to its addon. It throws unless `addon` was built from these definitions, and has the
 * class.
 */
export const bind = (addon: unknown, definitions: Definitions, name: string, fields: readonly NativeField[]): Binding =>
  new Binding(addon, definitions, name, fields);
