// The objects that a client has been handed. It reaches no others, and is kept up to date on these.
import { ERR } from '../../../generated/errors.js';
import type { Call } from '../../core/definitions/descriptor.js';
import { type Field, propertiesOf } from '../../core/definitions/fields.js';
import { ActionError, reasonOf } from '../../core/errors.js';
import { type Core, coreOf } from '../../core/objects/core.js';
import { type Change, Observer } from '../../state/changes.js';
import { changeObservers, isUnwatchable } from '../../state/observe.js';
import { Encoder, type Written } from '../wire/encoder.js';
import { type Notice, TAG, type ToClient } from '../wire/protocol.js';
import type { ClientClasses, View } from './classes.js';

/** An object that the client holds. */
export interface Handed {
  readonly core: Core;
  readonly view: View;
  /** How often the object has been sent, less what the client has released. A release may cross a message that holds it. */
  count: number;
  /** The function that ends each of the client's subscriptions. */
  subscriptions?: Map<Call, () => void>;
}

/** Writes values for the client, and lists the objects in them. Those are handed over only if the notice is sent. */
export class ServerEncoder extends Encoder<ToClient> {
  objects: Core[] | undefined;
  readonly #classes: ClientClasses;

  constructor(notice: Notice<ToClient>, classes: ClientClasses) {
    super(notice);
    this.#classes = classes;
  }

  protected override refer(value: object): [string, number] | undefined {
    const core = coreOf(value);
    if (!core) return undefined;
    const { disagreement } = this.#classes.findView(core.level);
    if (disagreement) this.refuse(ERR.WrongVersion, disagreement);
    if (isUnwatchable(core)) this.refuse(ERR.NoSupport, `a ${core.level.name} that is sealed or frozen cannot be sent`);
    (this.objects ??= []).push(core);
    return [TAG.object, core.uid];
  }
}

const write = (...notice: Notice<ToClient>): Written => new Encoder<ToClient>(notice).finish();

/** Lists objects with each after those above it. Moved in that order, none owns itself at any step. */
function sortTopDown(moved: Iterable<Handed>): Core[] {
  const cores = Array.from(moved, ({ core }) => core);
  const depths = new Map<Core | undefined, number>([[undefined, 0]]);
  for (const core of cores) {
    const unknown: Core[] = [];
    for (let each: Core | undefined = core; !depths.has(each); each = each!.owner) unknown.push(each!);
    for (const each of unknown.reverse()) depths.set(each, depths.get(each.owner)! + 1);
  }
  return cores.sort((a, b) => depths.get(a)! - depths.get(b)!);
}

export class HandedObjects {
  readonly #classes: ClientClasses;
  readonly #byHandle = new Map<number, Handed>();
  readonly #observers: [Observer];
  // What the client has yet to be told.
  readonly #gone: Written[] = [];
  readonly #added = new Set<Handed>();
  readonly #changed = new Map<Handed, Set<Field>>();
  readonly #moved = new Set<Handed>();
  readonly #freed = new Set<Handed>();

  /** `onChange` is called when there is news for the client. */
  constructor(classes: ClientClasses, onChange: () => void) {
    this.#classes = classes;
    const listener = (changes: Change[]): void => {
      this.#noteChanges(changes);
      onChange();
    };
    this.#observers = [new Observer(listener, false)];
  }

  /** Finds a living object that the client holds. */
  find(handle: number): Handed | undefined {
    const handed = this.#byHandle.get(handle);
    return handed?.core.freed ? undefined : handed;
  }

  createEncoder(notice: Notice<ToClient>): ServerEncoder {
    return new ServerEncoder(notice, this.#classes);
  }

  /** Hands over the objects that an encoder has written. */
  commit({ objects }: ServerEncoder): void {
    if (objects) for (const core of objects) (this.#byHandle.get(core.uid) ?? this.#add(core)).count++;
  }

  release(handle: number, count: number): void {
    const handed = this.#byHandle.get(handle);
    if (!handed || (handed.count -= count) > 0) return;
    this.#remove(handed);
    this.#gone.push(write('gone', handle));
  }

  releaseAll(): void {
    for (const handed of this.#byHandle.values()) this.#remove(handed);
    this.#observers[0].forget();
  }

  /** Has these fields of an object sent again. */
  refresh(handed: Handed, fields = handed.view.fields): void {
    if (this.#byHandle.get(handed.core.uid) !== handed) return;
    if (!this.#changed.has(handed)) this.#changed.set(handed, new Set());
    for (const field of fields) this.#changed.get(handed)!.add(field);
  }

  /**
   * Puts the news around notices that have been posted. Objects come first and are freed last, so that anything between
   * can refer to them, and fields are up to date when an answer is read. A released object may have been handed over again.
   */
  surround(posted: Written[]): Written[] {
    if (this.#observers[0].pending.length > 0) this.#noteChanges(this.#observers[0].takeChanges());
    if (this.#gone.length + this.#changed.size + this.#moved.size + this.#freed.size === 0) return posted;
    // A field may hand over another object, whose fields then join this loop.
    const fields: Written[] = [];
    for (const [handed, changed] of this.#changed) {
      this.#changed.delete(handed);
      for (const field of changed) fields.push(this.#writeField(handed.core, field));
    }
    const added = [...this.#added].map(({ core, view }) => write('object', core.uid, view.listed));
    const owners = sortTopDown(this.#moved).map((core) => write('owner', core.uid, this.#findOwner(core)));
    const freed = [...this.#freed].map(({ core }) => write('freed', core.uid));
    for (const handed of this.#freed) this.#remove(handed);
    this.#added.clear();
    this.#moved.clear();
    return [...this.#gone.splice(0), ...added, ...fields, ...owners, ...posted, ...freed];
  }

  #findOwner({ owner }: Core): number {
    return owner && this.find(owner.uid) ? owner.uid : 0;
  }

  #add(core: Core): Handed {
    const handed: Handed = { core, view: this.#classes.findView(core.level), count: 0 };
    this.#byHandle.set(core.uid, handed);
    this.#added.add(handed);
    this.refresh(handed);
    if (core.freed) this.#freed.add(handed);
    else changeObservers(core, this.#observers, []);
    for (const each of [core, ...(core.children ?? [])]) {
      if (this.#findOwner(each) && this.find(each.uid)) this.#moved.add(this.find(each.uid)!);
    }
    return handed;
  }

  #remove(handed: Handed): void {
    this.#byHandle.delete(handed.core.uid);
    for (const news of [this.#changed, this.#moved, this.#freed]) news.delete(handed);
    for (const unsubscribe of handed.subscriptions?.values() ?? []) unsubscribe();
    changeObservers(handed.core, [], this.#observers);
  }

  #noteChanges(changes: readonly Change[]): void {
    for (const change of changes) {
      const handed = this.#byHandle.get(change.object.uid);
      if (!handed) continue;
      if (change.kind === 'field') {
        const fields = handed.view.fields.filter(({ property }) => property === change.field);
        this.refresh(handed, fields);
      } else {
        (change.kind === 'owner' ? this.#moved : this.#freed).add(handed);
      }
    }
  }

  #writeField({ uid, object }: Core, { property, slots }: Field): Written {
    try {
      const encoder = this.createEncoder(['field', uid, property]);
      const notice = encoder.addSlots(slots, [propertiesOf(object)[property]]).finish();
      this.commit(encoder);
      return notice;
    } catch (error) {
      return error instanceof ActionError
        ? write('fault', uid, property, error.code, reasonOf(error).replace(/^a message/, `${property}: $&`))
        : write('fault', uid, property, ERR.Failed, `${property}: its getter has thrown`);
    }
  }
}
