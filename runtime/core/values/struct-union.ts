import { any, oneOf } from './composites.js';
import { keysOf, type Type, listTypesIn } from './reader.js';
import { readGiven } from './slots.js';

/** Wraps a union so that the copy that is made for one option keeps the keys that the other options declare. */
export function keepOtherOptionsKeys(choice: Type): Type {
  let declared: Set<string> | undefined;
  return {
    ...choice,
    read(value, reader) {
      // An outer union's keys include those of every union inside it.
      if (reader.afterStruct) return choice.read(value, reader);
      reader.union = choice;
      reader.afterStruct = (known, given, copy) => {
        declared ??= new Set(listTypesIn(choice).flatMap(keysOf));
        for (const key of declared) {
          const stray = known.includes(key) ? undefined : readGiven(given, key);
          if (stray === undefined) continue;
          copy[key] = any.read(stray, reader);
          reader.strayKeys++;
        }
      };
      const result = choice.read(value, reader);
      reader.union = reader.afterStruct = undefined;
      return result;
    },
  };
}

/** Returns the type of a union of a struct with other structs or with schemas. */
export const union = (...options: [Type, ...Type[]]): Type => keepOtherOptionsKeys(oneOf(...options));
