// A union in which some structs have a `const` field, beside options that are not told apart by it.
import { ERR } from '../../../generated/errors.js';
import { createChoice } from './composites.js';
import { keysOf, type Reader, type Type } from './reader.js';
import { isRecord, type RecordSchema } from './schema.js';
import { readGiven, type Slot } from './slots.js';
import { keepOtherOptionsKeys } from './struct-union.js';
import { refuseTag, TaggedUnion } from './tagged.js';

type AnyStruct = RecordSchema<unknown>;

/** One of the union's options, under the rules that the others' tags add. */
interface Candidate extends Type {
  /**
   * Scores how much `value` seems meant for this option: most if its tag names the option, least with a foreign tag,
   * and otherwise by the keys that they share.
   */
  fit(value: object): number;
}

const isStruct = (type: Type): type is AnyStruct => type.kind === 'struct';

const structsOf = (option: Type): AnyStruct[] =>
  (option instanceof TaggedUnion ? [...option.parts] : [option]).filter(isStruct);

const tagsOf = (option: Type): Slot[] =>
  structsOf(option).flatMap(({ slots }) => slots.filter(({ rules }) => rules.type.kind === 'const'));

/**
 * Reads an option that is not a struct. A union puts back the keys that a schema has left out of its output, but not
 * the tags, as one would make the output pass for a struct.
 */
function readWithoutTags(option: Type, value: unknown, reader: Reader, unionTags: readonly string[]): unknown {
  const keep = reader.afterStruct!;
  reader.afterStruct = (known, given, copy) => {
    const leftOut =
      given === value ? unionTags.filter((key) => !known.includes(key) && readGiven(given, key) !== undefined) : [];
    // They still count against the schema, so that the struct that they name is preferred.
    reader.strayKeys += leftOut.length;
    keep([...known, ...leftOut], given, copy);
  };
  const result = option.read(value, reader);
  reader.afterStruct = keep;
  return result;
}

/** Wraps an option as a candidate. `unionTags` are the keys of every `const` field in the union. */
function toCandidate(option: Type, unionTags: readonly string[]): Candidate {
  const name = option instanceof TaggedUnion ? option.shortName : option.name;
  const structs = structsOf(option);
  const tags = tagsOf(option);
  const keys = new Set(structs.flatMap(keysOf));
  // TypeScript narrows an object that has a tag to the structs that declare it, so no other may take it.
  const barred = structs.length > 0 ? unionTags.filter((key) => !keys.has(key)) : [];
  const foreignTagOf = (value: object): string | undefined => barred.find((key) => readGiven(value, key) !== undefined);
  const isNamedBy = (value: object): boolean =>
    option instanceof TaggedUnion
      ? !!option.branchOf(value)
      : tags.length > 0 && tags.every((tag) => readGiven(value, tag.name) === tag.rules.type.zero());
  // The half breaks a tie: a tag that is missing or unknown speaks for an option that needs none.
  const leastFit = tags.length > 0 ? 1 : 1.5;
  return {
    kind: 'union',
    name,
    parts: [option],
    zero: () => option.zero(),
    fit(value) {
      if (foreignTagOf(value)) return 0;
      return isNamedBy(value) ? Infinity : leastFit + Object.keys(value).filter((key) => keys.has(key)).length;
    },
    read(value, reader) {
      if (!isRecord(value)) return option.read(value, reader);
      if (structs.length === 0) return readWithoutTags(option, value, reader, unionTags);
      const key = foreignTagOf(value);
      return key
        ? refuseTag(reader, key, ERR.Args, `no such tag in ${name}`, readGiven(value, key))
        : option.read(value, reader);
    },
  };
}

function chooseAmong(options: readonly Type[]): Type {
  const unionTags = [...new Set(options.flatMap(tagsOf).map(({ name }) => name))];
  const candidates = options.map((option) => toCandidate(option, unionTags)) as [Candidate, ...Candidate[]];
  return keepOtherOptionsKeys(
    createChoice(candidates, (option, value) => (isRecord(value) ? (option as Candidate).fit(value) : 0)),
  );
}

export function partlyTagged(...options: [Type, Type, ...Type[]]): Type {
  // The structs' fields may not be defined yet.
  let chooser: Type | undefined;
  return { ...createChoice(options), read: (value, reader) => (chooser ??= chooseAmong(options)).read(value, reader) };
}
