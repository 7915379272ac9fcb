// What a type's JSON form is. forms.ts has the table of them.
import type { Walk } from './walk.js';

/** Plain JSON data. */
export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** A JSON Schema, as plain data. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Callers read into it, and hand it to libraries with types of their own.
export type JsonSchema = Record<string, any>;

export type JsonKind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

/** What a value has to keep to, from its slot and from each named type around it. */
export interface Limits {
  readonly min?: number | bigint | undefined;
  readonly max?: number | bigint | undefined;
  readonly patterns: readonly RegExp[];
}

/** Builds the schemas of one document, in which a type that contains itself is defined once. */
export interface SchemaWriter {
  readonly target: string;
  /** Describes a struct or a named type in place, or by a reference if it contains itself. */
  describeNamed(type: object, describe: () => JsonSchema | NoForm): JsonSchema | NoForm;
}

/** Stands in for the schema of a type that has no JSON form. */
export class NoForm {
  /** The type that is the cause, and the keys that lead to it. */
  readonly typeName: string;
  readonly path: readonly string[];

  constructor(typeName: string, path: readonly string[] = []) {
    this.typeName = typeName;
    this.path = path;
  }
}

/** What a snapshot's walk writes for an object that has been freed. A list or record leaves it out, and a field has null. */
export const FREED = /* @__PURE__ */ Symbol('freed');

/** How the values of one type go to JSON and back. `read` and `write` report a fault to the walk, and their result then means nothing. */
export interface Form {
  /** The type's name, for messages and for a union's marks. */
  readonly name: string;
  /** The kinds of JSON that it writes. */
  readonly kinds: readonly JsonKind[];
  /** All that it can write, if that is a short list. */
  readonly choices?: readonly Json[] | undefined;
  /** The form of each field, if it is a struct. */
  readonly fields?: (() => ReadonlyMap<string, Form>) | undefined;
  /** The forms of its options, if it is a union. None of those is a union. */
  readonly options?: readonly Form[] | undefined;
  read(data: unknown, walk: Walk): unknown;
  write(value: unknown, walk: Walk): unknown;
  describe(writer: SchemaWriter): JsonSchema | NoForm;
}

/** Calls `make` when its result is first needed, as a type may contain itself. */
export function makeLazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
