import type { ActionObject } from './action-object.js';
import type { ClassRecord, Layer } from './classes.js';
import type { Core } from './core.js';

type Properties = Map<PropertyKey, PropertyDescriptor>;

let adopting: { layer: Layer; object: ActionObject } | undefined;
/** The properties of each sub-class that has tried an object. Initialisers cannot run twice, as `#private` fields never go. */
const setAside = new WeakMap<Core, Map<ClassRecord, Properties>>();

/** The living object that `layer`'s constructor is to return in place of a new one, if any. */
export function adopteeOf(layer: Layer): ActionObject | undefined {
  if (adopting?.layer !== layer) return undefined;
  const { object } = adopting;
  adopting = undefined;
  return object;
}

function become(core: Core, record: ClassRecord): void {
  core.class = record;
  Object.setPrototypeOf(core.object, record.prototype);
}

function propertiesOf(object: object): Properties {
  return new Map(Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)!]));
}

/** Puts an object's own properties back as they were, and gives those that had been added or changed. */
function restore(object: object, before: Properties): Properties {
  const changed = [...propertiesOf(object)].filter(
    ([key, { value }]) => !before.has(key) || !Object.is(value, before.get(key)?.value),
  );
  // Deleting from the end keeps the object's fast layout.
  for (const [key] of changed.toReversed()) {
    if (before.has(key)) Object.defineProperty(object, key, before.get(key)!);
    else Reflect.deleteProperty(object, key);
  }
  return new Map(changed);
}

/** Makes an object an instance of `record`, a direct sub-class of its class, and runs `trial`. Undoes it unless that gives true. */
export function tryAs(core: Core, record: ClassRecord, trial: () => boolean): boolean {
  const { object, class: original } = core;
  const tried = setAside.get(core) ?? new Map<ClassRecord, Properties>();
  const before = propertiesOf(object);
  let kept = false;
  become(core, record);
  try {
    const earlier = tried.get(record);
    for (const [key, descriptor] of earlier ?? []) Object.defineProperty(object, key, descriptor);
    if (!earlier) {
      adopting = { layer: record.layer, object };
      Reflect.construct(record.implementation, []);
    }
    return (kept = trial());
  } finally {
    adopting = undefined;
    if (!kept) {
      setAside.set(core, tried.set(record, restore(object, before)));
      become(core, original);
    }
  }
}
