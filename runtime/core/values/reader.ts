import { ERR } from '../../../generated/errors.js';
import { describeOtherRelease } from '../shared.js';
import type { SlotSpecs } from './slots.js';

/** One thing wrong with a value. */
export interface Issue {
  /** The keys and indexes that lead to the bad value, starting with the parameter's name. */
  readonly path: readonly (string | number)[];
  readonly message: string;
  /** The code that a call would return for this issue. */
  readonly code: ERR;
}

/** The kinds of type. `named` is a name for another type, and `limited` is another type with limits. */
export type TypeKind =
  | 'integer'
  | 'bigint'
  | 'float'
  | 'bool'
  | 'string'
  | 'bytes'
  | 'const'
  | 'enum'
  | 'flags'
  | 'object'
  | 'uid'
  | 'function'
  | 'any'
  | 'class'
  | 'schema'
  | 'list'
  | 'record'
  | 'nullable'
  | 'union'
  | 'struct'
  | 'named'
  | 'limited';

export interface Limits {
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly pattern?: RegExp;
}

/** What `metadata: true` keeps of a definition, as keywords of JSON Schema: `description`, `deprecated` and `x-` keys. */
export type About = Readonly<Record<string, unknown>>;

/** What a callback takes and gives. Generated code states it for a callback that can be sent to another program. */
export interface Signature {
  readonly params?: () => SlotSpecs;
  readonly returns?: () => Type;
  readonly async?: boolean;
}

/** An IDL type at run time. */
export interface Type {
  readonly kind: TypeKind;
  /** The type's spelling in the IDL. */
  readonly name: string;
  readonly nullable?: boolean;
  readonly union?: boolean;
  /** The range of an integer, or the limits that a `limited` type adds. */
  readonly limits?: Limits;
  readonly about?: About | undefined;
  /** Returns the `~standard` of a user's schema. */
  readonly findStandard?: () => object;
  readonly signature?: Signature | undefined;
  /** The members of an enum or of flags. */
  readonly members?: object;
  /** The members' earlier names, from `was`. */
  readonly oldNames?: readonly (readonly [was: string, is: string])[];
  /** The name of the member that a `const` is, and then its earlier ones. */
  readonly memberNames?: readonly string[];
  /** The fields of a struct. */
  readonly slots?: readonly { readonly name: string; readonly type: string; readonly optional: boolean }[];
  /** The types that this one is directly made of. */
  readonly parts?: readonly Type[];
  /** Returns a fresh starting value. */
  zero(): unknown;
  /** Returns the canonical form of a value that is not null. Reports to `reader` if there is none. */
  read(value: unknown, reader: Reader): unknown;
}

/**
 * A generated quick test: true only for a value that is valid. False decides nothing. For `depth`, see `mayDescend`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- It reads a value of which nothing is known yet.
export type QuickTest = (value: any, depth?: number) => boolean;

/** Lists the names of a struct's fields. Any other type has none. */
export const keysOf = ({ slots = [] }: Type): string[] => slots.map(({ name }) => name);

/** Lists `type` and every type inside it, each once. */
export function listTypesIn(type: Type): Type[] {
  const reached = new Set([type]);
  for (const each of reached) for (const part of each.parts ?? []) reached.add(part);
  return [...reached];
}

/** How deep lists and structs may nest in one value; far below what would overflow the stack. */
export const MAX_DEPTH = 512;
/** A message shows this many characters of a string, and this many steps at each end of a path. */
const SHOWN_CHARACTERS = 60;
const SHOWN_STEPS = 8;

interface Visit {
  readonly type: Type;
  /** The union of structs that the visit was made in, whose keys the copy keeps. */
  readonly union: Type | undefined;
  readonly copy: object;
  /** The visit to the same value as another type, or in another union. */
  readonly next: Visit | undefined;
  issue?: Issue | undefined;
  changed?: boolean;
  strayKeys: number;
}

/** The state of one walk over a call's arguments. */
export class Reader {
  readonly issues: Issue[] = [];
  readonly path: (string | number)[] = [];
  /** Whether the value being read differs from its canonical form. */
  changed = false;
  /** Whether the result must share nothing with the caller, who may change it before a queued call runs. */
  readonly detach: boolean;
  /** The outermost union of structs that the walk is in. */
  union: Type | undefined;
  /**
   * Called, inside `union`, with each copy that a struct or a schema has made. `known` are the keys that the struct or
   * schema knows.
   */
  afterStruct: ((known: readonly string[], value: object, copy: Record<string, unknown>) => void) | undefined;
  /** The position of the option that the last union has chosen. */
  option = 0;
  /** Whether schemas' outputs are copied, as for a field with `copyValues`. */
  copiesOutputs: boolean | undefined;
  /** How many keys have been met that a struct lacks, but another of its union has. */
  strayKeys = 0;
  /** Reads in place of each type that `asReference` has made, for values that come from another program. */
  readReference: ((type: Type, value: unknown) => unknown) | undefined;
  protected visits: Map<object, Visit> | undefined;

  constructor(detach = false) {
    this.detach = detach;
  }

  read(type: Type, value: unknown): unknown {
    if (value !== undefined && value !== null) return type.read(value, this);
    return type.nullable ? this.convert(value, null) : this.fail(ERR.NullArgs, type.name, value);
  }

  convert<T>(given: unknown, canonical: T): T {
    if (given !== canonical) this.changed = true;
    return canonical;
  }

  fail(code: ERR, expected: string, value: unknown): undefined {
    this.issues.push({ path: [...this.path], message: `expected ${expected}, got ${show(value)}`, code });
  }

  /** Fills `copy` from a list or struct once, however often it is met, so cyclic and shared values take linear time. */
  visit(type: Type, value: object, copy: object, fill: () => void): unknown {
    const visits = (this.visits ??= new Map<object, Visit>());
    const next = visits.get(value);
    const { changed, issues, union, strayKeys } = this;
    let earlier = next;
    while (earlier && (earlier.type !== type || earlier.union !== union)) earlier = earlier.next;
    if (earlier) {
      if (earlier.issue) this.issues.push({ ...earlier.issue, path: [...this.path] });
      if (earlier.changed) this.changed = true;
      this.strayKeys += earlier.strayKeys;
      return earlier.copy;
    }
    if (this.path.length > MAX_DEPTH) return this.fail(ERR.OutOfRange, `at most ${MAX_DEPTH} levels of nesting`, value);

    const visit: Visit = { type, union, copy, next, strayKeys: 0 };
    const before = issues.length;
    visits.set(value, visit);
    this.changed = false;
    fill();
    visit.issue = issues[before];
    visit.changed = this.changed;
    visit.strayKeys = this.strayKeys - strayKeys;
    this.changed ||= changed;
    return copy;
  }
}

/** Marks a type whose values are more than data, as those of objects, UIDs, functions and buffers are. */
export const asReference = (type: Type): Type => ({
  ...type,
  read: (value, reader) => (reader.readReference ? reader.readReference(type, value) : type.read(value, reader)),
});

const tagOf = (value: object): unknown => (value as Record<symbol, unknown>)[Symbol.toStringTag];

/**
 * Whether `value` is a Uint8Array, of this realm or another: under Jest or jsdom, Node's own buffers are of another.
 */
export const isBytes = (value: unknown): value is Uint8Array =>
  value instanceof Uint8Array || (ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array');

/** Whether `value` was made by `{}`, in any realm. */
export function isPlainObject(value: unknown): boolean {
  const prototype: unknown = value && Object.getPrototypeOf(value);
  return !!prototype && Object.getPrototypeOf(prototype) === null;
}

/** Returns a short form of any value, for a message. It runs none of the value's own code. */
export function show(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isBytes(value)) return `${value.length} bytes`;
  if ('$mirror' in value) return 'a remote object';
  return `an object ${describeOtherRelease(value) ?? ''}`.trim();
}

/** Words an issue, as in `origin.points[2].x: expected double, got NaN`. A long path loses its middle. */
export function describeIssue({ path, message }: Issue): string {
  const steps =
    path.length > 2 * SHOWN_STEPS ? [...path.slice(0, SHOWN_STEPS), '…', ...path.slice(-SHOWN_STEPS)] : path;
  let place = '';
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!;
    if (typeof step === 'number') place += `[${step}]`;
    else place += index > 0 ? `.${step}` : step;
  }
  return `${place || 'args'}: ${message}`;
}
