// A union in which some structs have a `const` field, beside options that are not told apart by it.
import { ERR } from '../../generated/errors.js';
import { choice } from './composites.js';
import { keysOf, type Type } from './reader.js';
import { isRecord, type RecordSchema } from './schema.js';
import { givenIn, type Slot } from './slots.js';
import { keepingKeys } from './struct-union.js';
import { TaggedUnion } from './tagged.js';

type AnyStruct = RecordSchema<unknown>;

interface Candidate extends Type {
  /** How much `value` seems to be meant for it. */
  fit(value: object): number;
}

/** A named type has a part but no slot. `instanceof` would miss the structs of a package with its own copy of the runtime. */
const isStruct = (type: Type): type is AnyStruct => !!type.slots && type.slots.length === type.parts?.length;

const structsOf = (option: Type): AnyStruct[] =>
  (option instanceof TaggedUnion ? [...option.parts] : [option]).filter(isStruct);

const tagsOf = (option: Type): Slot[] =>
  structsOf(option).flatMap(({ slots }) => slots.filter(({ rules }) => rules.type.isConstant));

/** `unionTags` are the keys of every `const` field in the union. */
function toCandidate(option: Type, unionTags: readonly string[]): Candidate {
  const [structs, tags] = [structsOf(option), tagsOf(option)];
  const keys = new Set(structs.flatMap(keysOf));
  // TypeScript narrows an object that has a tag to the structs that declare it, so no other may take it.
  const barred = structs.length > 0 && tags.length === 0 ? unionTags.filter((key) => !keys.has(key)) : [];
  const isNamedBy = (value: object): boolean =>
    option instanceof TaggedUnion
      ? !!option.structOf(value)
      : tags.length > 0 && tags.every(({ name, rules }) => givenIn(value, name) === rules.type.zero());
  // In a tie, a tag that is missing or unknown speaks for an option that needs none.
  const headStart = tags.length === 0 ? 0.5 : 0;
  return {
    name: option instanceof TaggedUnion ? option.shortName : option.name,
    parts: [option],
    zero: () => option.zero(),
    fit: (value) =>
      isNamedBy(value) ? Infinity : headStart + Object.keys(value).filter((key) => keys.has(key)).length,
    read: (value, reader) =>
      isRecord(value) && barred.some((key) => givenIn(value, key) !== undefined)
        ? reader.fail(ERR.Args, option.name, value)
        : option.read(value, reader),
  };
}

function chooseAmong(options: readonly Type[]): Type {
  const unionTags = [...new Set(options.flatMap(tagsOf).map(({ name }) => name))];
  const candidates = options.map((option) => toCandidate(option, unionTags)) as [Candidate, ...Candidate[]];
  return keepingKeys(choice(candidates, (option, value) => (isRecord(value) ? (option as Candidate).fit(value) : 0)));
}

export function partlyTagged(...options: [Type, Type, ...Type[]]): Type {
  // The structs' fields may not be defined yet.
  let chooser: Type | undefined;
  return { ...choice(options), read: (value, reader) => (chooser ??= chooseAmong(options)).read(value, reader) };
}
