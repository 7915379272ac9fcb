// Keeps track of who observes which object, as objects come, move and go.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import type { Field } from '../core/definitions/fields.js';
import { ActionError } from '../core/errors.js';
import { Core, findLiveCore, mirrorOf, missingCodeOf, type RemoteRef, type Watcher } from '../core/objects/core.js';
import { showTarget } from '../core/objects/references.js';
import { show } from '../core/values/reader.js';
import { addAccessors, removeAccessors, type Storage } from './accessors.js';
import { type Change, Observer, UNKNOWN } from './changes.js';
import { listTree } from './tree.js';

const NOBODY: readonly Observer[] = [];

const observersOf = (core: Core | undefined): readonly Observer[] =>
  (core?.watcher as ObjectWatcher | undefined)?.observers ?? NOBODY;
const deepObserversOf = (core: Core | undefined): Observer[] => observersOf(core).filter(({ isDeep }) => isDeep);

/** Stores an observed object's fields, and tells its observers of each change. */
class ObjectWatcher implements Watcher, Storage {
  readonly core: Core;
  readonly values: unknown[];
  /** Its own observers, and the deep ones of its owners. */
  observers = NOBODY;

  constructor(core: Core) {
    this.core = core;
    this.values = new Array<unknown>(core.level.fields.length);
  }

  store(index: number, value: unknown): void {
    const from = this.values[index];
    this.values[index] = value;
    if (!Object.is(from, value)) this.noteWrite(this.core.level.fields[index]!, from, value);
  }

  noteWrite(field: Field, from: unknown, to: unknown): void {
    // A proxy of the object may have wrapped its watcher, and all that is reached from there.
    const core = Core.unwrap(this.core)!;
    if (!core.freed) for (const observer of observersOf(core)) observer.noteWrite(core, field, from, to);
  }

  noteChanged(field: Field): void {
    if (field.access !== 'write') this.noteWrite(field, UNKNOWN, UNKNOWN);
  }

  noteMove(child: Core, from: Core | undefined): void {
    if (child.freed) return;
    const [before, after] = [deepObserversOf(from), deepObserversOf(child.owner)];
    const gained = after.filter((each) => !before.includes(each));
    const lost = before.filter((each) => !after.includes(each));
    for (const observer of [...observersOf(child), ...gained])
      observer.add({
        kind: 'owner',
        object: child.object,
        from: from?.object ?? null,
        to: child.owner?.object ?? null,
      });
    if (gained.length + lost.length > 0) for (const core of listTree(child)) changeObservers(core, gained, lost);
  }

  noteInit(): void {
    if (this.values.length < this.core.level.fields.length) addAccessors(this.core, this);
  }

  noteFree(): void {
    for (const observer of this.observers) observer.add({ kind: 'free', object: this.core.object });
  }
}

/** Gives an object more observers, and takes others away. */
export function changeObservers(core: Core, gained: readonly Observer[], lost: readonly Observer[]): void {
  const kept = observersOf(core).filter((each) => !lost.includes(each));
  const observers = kept.length > 0 ? [...kept, ...gained] : gained;
  if (observers.length > 0 && !core.watcher) addAccessors(core, (core.watcher = new ObjectWatcher(core)));
  if (core.watcher) (core.watcher as ObjectWatcher).observers = observers;
  if (observers.length > 0 || !core.watcher) return;
  removeAccessors(core);
  core.watcher = undefined;
}

/** Whether the object is sealed or frozen, so that its storage cannot be watched. */
export const isUnwatchable = (core: Core): boolean =>
  !core.watcher && core.level.fields.length > 0 && Object.isSealed(core.object);

export interface ObserveOptions {
  /** Whether to follow all that the object owns, as that comes and goes. */
  readonly deep?: boolean | undefined;
  /** Stops the observing when it is aborted. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Calls `listener` in a microtask with the changes to an object: to its readable fields, to its owner, and its Free. Returns the
 * function that stops it.
 *
 * @example
 * const stop = observe(page, (changes) => redraw(), { deep: true });
 */
export function observe(
  object: ActionObject,
  listener: (changes: Change[]) => void,
  options?: ObserveOptions,
): () => void;
/** Observes an object of `actiongen/remote`. */
export function observe(
  object: RemoteRef,
  listener: (changes: Change<RemoteRef>[]) => void,
  options?: ObserveOptions,
): () => void;
export function observe(
  object: ActionObject | RemoteRef,
  listener: (changes: Change<never>[]) => void,
  options?: ObserveOptions,
): () => void {
  const root = findLiveCore(object) ?? mirrorOf(object);
  if (!root || root.freed)
    throw new ActionError(
      root ? ERR.NoMatchingObject : missingCodeOf(object),
      `observe: expected a living object, got ${showTarget(object)}`,
    );
  if (typeof listener !== 'function')
    throw new ActionError(ERR.Args, `observe: expected a listener, got ${show(listener)}`);
  const { deep = false, signal } = options ?? {};
  const observers = [new Observer(listener as (changes: Change[]) => void, deep)];
  const listCores = (): Core[] => (deep ? listTree(root) : [root]);
  function stop(): void {
    signal?.removeEventListener('abort', stop);
    observers[0]!.forget();
    for (const core of listCores()) changeObservers(core, NOBODY, observers);
  }
  if (signal?.aborted) return stop;
  const cores = listCores();
  const sealed = cores.find(isUnwatchable);
  if (sealed)
    throw new ActionError(ERR.NoSupport, `observe: a ${sealed.level.name} that is sealed or frozen cannot be observed`);
  for (const core of cores) changeObservers(core, observers, NOBODY);
  signal?.addEventListener('abort', stop);
  return stop;
}
