import { keysOf, type Type, typesIn } from './reader.js';
import { isRecord } from './schema.js';
import { givenIn } from './slots.js';
import { union } from './struct-union.js';

/**
 * A union whose option at `index` is structs that are tagged by `key`. A refusal is that of the first option that looks inside
 * the value, so those structs go first for an object that seems meant for them, and last for any other.
 */
export function partlyTagged(key: string, index: number, ...options: [Type, Type, ...Type[]]): Type {
  const structs = options[index]!;
  const others = options.filter((option) => option !== structs) as [Type, ...Type[]];
  const [structsFirst, structsLast] = [union(structs, ...others), union(...others, structs)];
  let ownKeys: Set<string> | undefined;

  function findOwnKeys(): Set<string> {
    const shared = new Set(others.flatMap(typesIn).flatMap(keysOf));
    return new Set(structs.parts!.flatMap(keysOf).filter((each) => !shared.has(each)));
  }

  const isMeantForStructs = (value: object): boolean =>
    givenIn(value, key) !== undefined || Object.keys(value).some((each) => (ownKeys ??= findOwnKeys()).has(each));

  const asDeclared = union(...options);
  return {
    ...asDeclared,
    read(value, reader) {
      if (!isRecord(value)) return asDeclared.read(value, reader);
      return (isMeantForStructs(value) ? structsFirst : structsLast).read(value, reader);
    },
  };
}
