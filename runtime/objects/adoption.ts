import type { ActionObject } from './action-object.js';
import type { ClassRecord, Layer } from './classes.js';
import type { Core } from './core.js';

type Properties = [key: PropertyKey, descriptor: PropertyDescriptor | undefined][];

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

/** Makes an object an instance of `record`, a direct sub-class of its class, and runs `trial`. Undoes it unless that gives true. */
export function tryAs(core: Core, record: ClassRecord, trial: () => boolean): boolean {
  const { object, class: original } = core;
  const tried = setAside.get(core) ?? new Map<ClassRecord, Properties>();
  const inherited = new Set(Reflect.ownKeys(object));
  let kept = false;
  become(core, record);
  try {
    const earlier = tried.get(record);
    for (const [key, descriptor] of earlier ?? []) Object.defineProperty(object, key, descriptor!);
    if (!earlier) {
      adopting = { layer: record.layer, object };
      Reflect.construct(record.implementation, []);
    }
    return (kept = trial());
  } finally {
    adopting = undefined;
    if (!kept) {
      const added = Reflect.ownKeys(object).filter((key) => !inherited.has(key));
      setAside.set(
        core,
        tried.set(
          record,
          added.map((key) => [key, Object.getOwnPropertyDescriptor(object, key)]),
        ),
      );
      for (const key of added.reverse()) Reflect.deleteProperty(object, key);
      become(core, original);
    }
  }
}
