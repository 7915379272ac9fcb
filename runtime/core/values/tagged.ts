// A union of structs that a `const` field tells apart. Those that have one value in it form a union of their own.
import { ERR } from '../../../generated/errors.js';
import { type QuickTest, type Reader, show, type Type } from './reader.js';
import { isRecord, type Parse, type RecordSchema, type Struct } from './schema.js';
import { readGiven } from './slots.js';

type Option = Pick<Struct<unknown>, '$fill'> & Type;

export interface Tagged extends Type {
  /** The quick test for generated code: true only for a value that is valid and needs no conversion. */
  readonly $accepts: QuickTest;
  $fill<Value>(value: Value): Value;
  readonly $parse: Parse;
}

/** A message names no more tags or structs than this. */
const MOST_SHOWN = 8;

const abridgeOptions = (words: readonly string[]): string =>
  (words.length > MOST_SHOWN ? [...words.slice(0, MOST_SHOWN), '…'] : words).join(' | ');

/** Reports a bad tag to `reader`, with the tag's key at the end of the path. */
export function refuseTag(reader: Reader, key: string, code: ERR, expected: string, tag: unknown): undefined {
  reader.path.push(key);
  reader.fail(code, expected, tag);
  reader.path.pop();
}

const listStructs = (option: Option): readonly Option[] => (option instanceof TaggedUnion ? option.parts : [option]);

export class TaggedUnion implements Tagged {
  readonly kind = 'union';
  readonly union = true;
  readonly #key: string;
  readonly #options: () => readonly Option[];
  readonly $accepts: QuickTest;
  readonly $parse: Parse;
  // These are kept, so that the cost of a refusal does not grow with the union.
  #branches: Map<unknown, Option> | undefined;
  #structs: readonly Option[] | undefined;
  #name: string | undefined;
  #shortName: string | undefined;
  #expectedTags: string | undefined;

  constructor(key: string, options: () => readonly Option[], accepts: QuickTest, parse: Parse) {
    this.#key = key;
    this.#options = options;
    this.$accepts = accepts;
    this.$parse = parse;
  }

  /** The structs, with those that a further tag tells apart. */
  get parts(): readonly Option[] {
    return (this.#structs ??= this.#options().flatMap(listStructs));
  }

  get name(): string {
    return (this.#name ??= this.parts.map(({ name }) => name).join(' | '));
  }

  get shortName(): string {
    return (this.#shortName ??= abridgeOptions(this.parts.map(({ name }) => name)));
  }

  get #byTag(): Map<unknown, Option> {
    const tagOf = (struct: Type): unknown =>
      (struct as RecordSchema<unknown>).slots.find(({ name }) => name === this.#key)!.rules.type.zero();
    return (this.#branches ??= new Map(this.#options().map((option) => [tagOf(listStructs(option)[0]!), option])));
  }

  /** Returns what the value's first tag names: a struct, or a union with a further tag. */
  branchOf(value: object): Option | undefined {
    return this.#byTag.get(readGiven(value, this.#key));
  }

  /** Returns the struct that the value's tags name. */
  structOf(value: object): Option | undefined {
    const branch = this.branchOf(value);
    return branch instanceof TaggedUnion ? branch.structOf(value) : branch;
  }

  $fill<Value>(value: Value): Value {
    return (isRecord(value) && this.structOf(value)?.$fill(value)) || value;
  }

  zero(): unknown {
    return this.parts[0]!.zero();
  }

  read(value: unknown, reader: Reader): unknown {
    if (!isRecord(value)) return reader.fail(ERR.Args, this.shortName, value);
    const tag = readGiven(value, this.#key);
    const branch = this.#byTag.get(tag);
    if (branch) return branch.read(value, reader);
    this.#expectedTags ??= abridgeOptions([...this.#byTag.keys()].map(show));
    return refuseTag(
      reader,
      this.#key,
      tag === undefined || tag === null ? ERR.NullArgs : ERR.Args,
      this.#expectedTags,
      tag,
    );
  }
}

/**
 * Returns the type of a union of structs that the field `key` tells apart. `options` is a function because the structs
 * may not be defined yet.
 */
export const tagged = (
  key: string,
  options: () => readonly Option[],
  accepts: QuickTest,
  parse: Parse = () => {},
): Tagged => new TaggedUnion(key, options, accepts, parse);
