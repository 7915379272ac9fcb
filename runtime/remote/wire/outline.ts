// What the types at one place in a value say about which of its parts to send.
import type { Type } from '../../core/values/reader.js';
import type { RecordSchema } from '../../core/values/schema.js';
import type { Slot } from '../../core/values/slots.js';
import { TaggedUnion } from '../../core/values/tagged.js';

/** A key of a struct. For `ownOnly`, see `readGiven`. */
export interface KeyOutline {
  readonly key: string;
  readonly ownOnly: boolean;
  readonly outline: Outline;
}

/** Lists the types that a value of `type` can be of, without the names, limits and unions around them. */
function listOptions(type: Type): Type[] {
  const isWrapper = ['nullable', 'named', 'limited', 'union'].includes(type.kind) && !(type instanceof TaggedUnion);
  return isWrapper ? type.parts!.flatMap(listOptions) : [type];
}

const outlines = /* @__PURE__ */ new WeakMap<Type, Outline>();

export function findOutline(type: Type): Outline {
  if (!outlines.has(type)) outlines.set(type, new Outline(listOptions(type)));
  return outlines.get(type)!;
}

/** Returns the outline of a place that can hold any of these types. One that has no type is open. */
function mergeOutlines(types: readonly Type[]): Outline {
  if (types.length === 0) return OPEN;
  return new Set(types).size === 1 ? findOutline(types[0]!) : new Outline([...new Set(types.flatMap(listOptions))]);
}

/** The options of a union are merged, and not tried in turn, so a value is written in one pass. */
export class Outline {
  /** Whether any plain data can stand here. */
  readonly isOpen: boolean;
  /** Whether the only containers with keys that can stand here are structs. */
  readonly isStruct: boolean;
  /** The callback that can stand here, if it can be sent. */
  readonly callback: Type | undefined;
  readonly #options: readonly Type[];
  /** The tagged union that is the only option with keys, if there is one. */
  readonly #tagged: TaggedUnion | undefined;
  #element: Outline | undefined;
  #entry: Outline | undefined;
  #fields: KeyOutline[] | undefined;

  constructor(options: readonly Type[]) {
    this.#options = options.flatMap((option): readonly Type[] =>
      option instanceof TaggedUnion ? option.parts : [option],
    );
    this.isOpen = options.length === 0 || this.has('any', 'schema');
    this.isStruct = this.has('struct') && !this.has('record') && !this.isOpen;
    this.callback = options.find(({ signature }) => signature);
    const keyed = options.filter(({ kind }) => kind === 'struct' || kind === 'union');
    if (this.isStruct && keyed.length === 1 && keyed[0] instanceof TaggedUnion) this.#tagged = keyed[0];
  }

  /** Whether any option is of one of these kinds. */
  has(...kinds: Type['kind'][]): boolean {
    return this.#options.some(({ kind }) => kinds.includes(kind));
  }

  /** The outline of a list's elements. */
  get element(): Outline {
    return (this.#element ??= mergeOutlines(this.#listInside('list')));
  }

  /** The outline of a record's values. */
  get entry(): Outline {
    return (this.#entry ??= mergeOutlines(this.#listInside('record')));
  }

  /** Returns the outline of each key that a struct in the place of `value` can have. */
  findFields(value: object): readonly KeyOutline[] {
    const struct = this.#tagged?.structOf(value);
    return struct ? findOutline(struct).findFields(value) : (this.#fields ??= this.#mergeFields());
  }

  /** Lists the types inside the lists or the records. An open option is inside itself. */
  #listInside(container: 'list' | 'record'): Type[] {
    return this.#options.flatMap((option) => {
      if (option.kind === container) return option.parts!;
      return option.kind === 'any' || option.kind === 'schema' ? [option] : [];
    });
  }

  #mergeFields(): KeyOutline[] {
    const types = new Map<string, Type[]>();
    const structs = this.#options.filter(({ kind }) => kind === 'struct') as RecordSchema<unknown>[];
    for (const { name, rules } of structs.flatMap(({ slots }): readonly Slot[] => slots)) {
      if (!types.has(name)) types.set(name, this.#listInside('record'));
      types.get(name)!.push(rules.type);
    }
    return [...types].map(([key, each]) => ({ key, ownOnly: key in Object.prototype, outline: mergeOutlines(each) }));
  }
}

export const OPEN = /* @__PURE__ */ new Outline([]);
