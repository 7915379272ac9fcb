// Sees the writes to an object's storage, such as `this._x = 1`, by putting accessors in its place. Only that object changes.
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import { attempt } from '../core/errors.js';
import type { Core } from '../core/objects/core.js';
import { shared } from '../core/shared.js';

/** What the accessors need of an object's watcher. */
export interface Storage {
  /** The value of each field that was a plain property, at the field's position. */
  readonly values: unknown[];
  /** Replaces one of `values`, and notes that. */
  store(index: number, value: unknown): void;
  noteWrite(field: Field, from: unknown, to: unknown): void;
}

/** The descriptor that the object had for each property. It is undefined for one that was inherited. */
type Properties = Map<string, PropertyDescriptor | undefined>;

/**
 * Finds an object's watcher. V8 inlines this into code that unobserved objects run too, and within a budget, so it is as short
 * as can be.
 */
const storageOf = (object: object): Storage => (object as { $core: { watcher: Storage } }).$core.watcher;

/** Objects with the same accessors share one layout in V8, so each field has one pair. */
const pairs = /* @__PURE__ */ new WeakMap<Field, PropertyDescriptor>();
/** What each getter stands in for: a position in `values`, or an accessor of the object's own, or else its prototype's. */
const origins = /* @__PURE__ */ shared(
  'accessorOrigins',
  new WeakMap<object, number | PropertyDescriptor | undefined>(),
);

function makeStoringPair(index: number): PropertyDescriptor {
  function get(this: object): unknown {
    return storageOf(this).values[index];
  }
  function set(this: object, value: unknown): void {
    storageOf(this).store(index, value);
  }
  origins.set(get, index);
  return { get, set, enumerable: true, configurable: true };
}

/** Makes the accessors that go in front of others: the object's `own`, or else those of its class. */
function makeForwardingPair(field: Field, own: PropertyDescriptor | undefined): PropertyDescriptor {
  const { storage: key } = field;
  function get(this: object): unknown {
    return own ? own.get?.call(this) : Reflect.get(Object.getPrototypeOf(this) as object, key, this);
  }
  function set(this: object, value: unknown): void {
    const from = attempt([], () => get.call(this));
    // The setter may announce the change itself, and the first note is the one whose `from` counts.
    storageOf(this).noteWrite(field, from, from);
    try {
      if (own) own.set?.call(this, value);
      else Reflect.set(Object.getPrototypeOf(this) as object, key, value, this);
    } finally {
      storageOf(this).noteWrite(
        field,
        from,
        attempt([], () => get.call(this)),
      );
    }
  }
  origins.set(get, own);
  return { get, set, enumerable: !!own?.enumerable, configurable: true };
}

function findPair(
  field: Field,
  make: () => PropertyDescriptor,
  cache: WeakMap<Field, PropertyDescriptor>,
): PropertyDescriptor {
  if (!cache.has(field)) cache.set(field, make());
  return cache.get(field)!;
}

const inheritedPairs = /* @__PURE__ */ new WeakMap<Field, PropertyDescriptor>();

/** Replaces properties, and keeps their order. Deleting from the end, and adding again, keeps V8's fast layout where it can be kept. */
function replaceProperties(object: object, replacements: Properties): void {
  const keys = Reflect.ownKeys(object);
  const first = keys.findIndex((key) => replacements.has(key as string));
  const moved: [PropertyKey, PropertyDescriptor][] = [];
  for (const key of first < 0 || !Object.isExtensible(object) ? [] : keys.slice(first).reverse()) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key)!;
    if (!Reflect.deleteProperty(object, key)) break;
    moved.push([key, descriptor]);
  }
  for (const [key, descriptor] of moved.reverse()) {
    const replacement = replacements.has(key as string) ? replacements.get(key as string) : descriptor;
    if (replacement) Object.defineProperty(object, key, replacement);
    replacements.delete(key as string);
  }
  for (const [key, replacement] of replacements) {
    if (replacement) Object.defineProperty(object, key, replacement);
    else Reflect.deleteProperty(object, key);
  }
}

/** Puts accessors on each readable field that lacks them. The object's watcher has to be `storage`. */
export function addAccessors({ object, level }: Core, storage: Storage): void {
  const replacements: Properties = new Map();
  for (const [index, field] of level.fields.entries()) {
    const own = Object.getOwnPropertyDescriptor(object, field.storage);
    if (field.access === 'write' || origins.has(own?.get as object)) continue;
    if (own && 'value' in own) {
      storage.values[index] = own.value;
      replacements.set(
        field.storage,
        findPair(field, () => makeStoringPair(index), pairs),
      );
    } else if (own) {
      replacements.set(field.storage, makeForwardingPair(field, own));
    } else if (field.storage in object && field.access !== 'read') {
      replacements.set(
        field.storage,
        findPair(field, () => makeForwardingPair(field, undefined), inheritedPairs),
      );
    }
  }
  replaceProperties(object, replacements);
}

/** Puts back what `addAccessors` has replaced. */
export function removeAccessors({ object, level }: Core): void {
  const replacements: Properties = new Map();
  for (const { storage: key } of level.fields) {
    const get = Object.getOwnPropertyDescriptor(object, key)?.get as object;
    if (!origins.has(get)) continue;
    const origin = origins.get(get);
    const toPlain = (): PropertyDescriptor => ({
      value: propertiesOf(object)[key],
      writable: true,
      enumerable: true,
      configurable: true,
    });
    replacements.set(key, typeof origin === 'number' ? toPlain() : origin);
  }
  replaceProperties(object, replacements);
}
