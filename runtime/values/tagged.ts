// A union of structs that a `const` field tells apart.
import { ERR } from '../../generated/errors.js';
import { type QuickTest, type Reader, show, type Type } from './reader.js';
import { isRecord, type Parse, type RecordSchema, type Struct } from './schema.js';
import { givenIn } from './slots.js';

type Option = Pick<Struct<unknown>, '$fill'> & Type;

export interface Tagged extends Type {
  /** For generated code, as on a struct. */
  readonly $accepts: QuickTest;
  $fill<Value>(value: Value): Value;
  readonly $parse: Parse;
}

/** A message names no more tags than this. */
const TAGS_SHOWN = 8;

class TaggedUnion implements Tagged {
  readonly union = true;
  readonly #key: string;
  readonly #options: () => readonly Option[];
  readonly $accepts: QuickTest;
  readonly $parse: Parse;
  #structs: Map<unknown, Option> | undefined;

  constructor(key: string, options: () => readonly Option[], accepts: QuickTest, parse: Parse) {
    this.#key = key;
    this.#options = options;
    this.$accepts = accepts;
    this.$parse = parse;
  }

  get parts(): readonly Option[] {
    return this.#options();
  }

  get name(): string {
    return this.parts.map(({ name }) => name).join(' | ');
  }

  get #byTag(): Map<unknown, Option> {
    const tagOf = (struct: Type): unknown =>
      (struct as RecordSchema<unknown>).slots.find(({ name }) => name === this.#key)!.rules.type.zero();
    return (this.#structs ??= new Map(this.parts.map((struct) => [tagOf(struct), struct])));
  }

  $fill<Value>(value: Value): Value {
    return (isRecord(value) && this.#byTag.get(givenIn(value, this.#key))?.$fill(value)) || value;
  }

  zero(): unknown {
    return this.parts[0]!.zero();
  }

  read(value: unknown, reader: Reader): unknown {
    if (!isRecord(value)) return reader.fail(ERR.Args, this.name, value);
    const tag = givenIn(value, this.#key);
    const struct = this.#byTag.get(tag);
    if (struct) return struct.read(value, reader);
    const tags = [...this.#byTag.keys()].map((each, index) => (index < TAGS_SHOWN ? show(each) : '…'));
    reader.path.push(this.#key);
    reader.fail(
      tag === undefined || tag === null ? ERR.NullArgs : ERR.Args,
      tags.slice(0, TAGS_SHOWN + 1).join(' | '),
      tag,
    );
    reader.path.pop();
    return undefined;
  }
}

/** `options` is a function because the structs may not be defined yet. */
export const tagged = (
  key: string,
  options: () => readonly Option[],
  accepts: QuickTest,
  parse: Parse = () => {},
): Tagged => new TaggedUnion(key, options, accepts, parse);
