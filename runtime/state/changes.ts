// Gathers the changes that each listener is to hear, and delivers them.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import { ActionError, attempt, rethrow } from '../core/errors.js';
import type { Core } from '../core/objects/core.js';
import { shared } from '../core/shared.js';

/** One thing that has happened to an observed object. `field` is the name of a property. */
export type Change<Subject = ActionObject> =
  | { kind: 'field'; object: Subject; field: string; from: unknown; to: unknown }
  | { kind: 'owner'; object: Subject; from: Subject | null; to: Subject | null }
  | { kind: 'free'; object: Subject };

/** Stands for a value that only the field's getter knows. */
export const UNKNOWN: symbol = /* @__PURE__ */ Symbol.for('actiongen.unknown');

/** The writes to one field since the last delivery. */
interface Writes {
  readonly kind: 'writes';
  readonly core: Core;
  readonly field: Field;
  readonly from: unknown;
  to: unknown;
  wasAnnounced: boolean;
  /** Its position in the observer's list. */
  index: number;
  /** The writes to another field of the same object. */
  readonly next: Writes | undefined;
}

/** Listeners that go on making changes are stopped after this many rounds. */
const MOST_ROUNDS = 100;

const state = /* @__PURE__ */ shared('changes', {
  waiting: new Set<Observer>(),
  isScheduled: false,
  isDelivering: false,
});

function toChange({ core, field, from, to, wasAnnounced }: Writes): Change | undefined {
  const { object } = core;
  if (to === UNKNOWN && core.freed) return undefined;
  const value = to === UNKNOWN ? attempt([], () => propertiesOf(object)[field.storage]) : to;
  const isSame = Object.is(from, value);
  // The same list may have been changed in place.
  if (isSame && !(wasAnnounced && typeof value === 'object' && value)) return undefined;
  return {
    kind: 'field',
    object,
    field: field.property,
    from: isSame || from === UNKNOWN ? undefined : from,
    to: value,
  };
}

/** One call of `observe`. */
export class Observer {
  readonly isDeep: boolean;
  readonly listener: (changes: Change[]) => void;
  pending: (Change | Writes | undefined)[] = [];
  readonly writes = new Map<Core, Writes>();

  constructor(listener: (changes: Change[]) => void, isDeep: boolean) {
    this.listener = listener;
    this.isDeep = isDeep;
  }

  add(change: Change | Writes): void {
    if (this.pending.push(change) > 1) return;
    state.waiting.add(this);
    if (state.isScheduled) return;
    state.isScheduled = true;
    queueMicrotask(() => {
      state.isScheduled = false;
      flushChanges();
    });
  }

  /** Notes a write. A field's change stands where its last write does, so it follows the arrival of any object that it holds. */
  noteWrite(core: Core, field: Field, from: unknown, to: unknown): void {
    const first = this.writes.get(core);
    let writes = first;
    while (writes && writes.field !== field) writes = writes.next;
    if (!writes) {
      writes = { kind: 'writes', core, field, from, to, wasAnnounced: false, index: -1, next: first };
      this.writes.set(core, writes);
    }
    writes.to = to;
    writes.wasAnnounced ||= from === UNKNOWN;
    if (writes.index >= 0 && writes.index === this.pending.length - 1) return;
    if (writes.index >= 0) this.pending[writes.index] = undefined;
    writes.index = this.pending.length;
    this.add(writes);
  }

  /** Returns the changes so far, and forgets them. */
  takeChanges(): Change[] {
    const { pending } = this;
    this.forget();
    const changes: Change[] = [];
    for (const each of pending) {
      const change = each?.kind === 'writes' ? toChange(each) : each;
      if (change) changes.push(change);
    }
    return changes;
  }

  forget(): void {
    this.pending = [];
    this.writes.clear();
    state.waiting.delete(this);
  }
}

/**
 * Delivers at once the changes that would arrive in a microtask, and those that the listeners then make. If a listener throws, the
 * others still get their turn. Inside a listener it does nothing.
 */
export function flushChanges(): void {
  if (state.isDelivering) return;
  state.isDelivering = true;
  const thrown: unknown[] = [];
  for (let round = 0; round < MOST_ROUNDS && state.waiting.size > 0; round++) {
    for (const observer of [...state.waiting]) {
      const changes = observer.takeChanges();
      if (changes.length > 0) attempt(thrown, () => observer.listener(changes));
    }
  }
  if (state.waiting.size > 0)
    thrown.push(
      new ActionError(ERR.Recursion, `observe: the listeners still make changes after ${MOST_ROUNDS} rounds`),
    );
  for (const observer of state.waiting) observer.forget();
  state.isDelivering = false;
  rethrow(thrown);
}
