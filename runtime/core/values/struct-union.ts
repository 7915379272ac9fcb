import { any, oneOf } from './composites.js';
import { keysOf, type Type, typesIn } from './reader.js';
import { givenIn } from './slots.js';

/** The copy that is made for one option of `choice` keeps the keys that the others declare. */
export function keepingKeys(choice: Type): Type {
  let declared: Set<string> | undefined;
  return {
    ...choice,
    read(value, reader) {
      // An outer union's keys include those of every union inside it.
      if (reader.afterStruct) return choice.read(value, reader);
      reader.union = choice;
      reader.afterStruct = (known, given, copy) => {
        for (const key of (declared ??= new Set(typesIn(choice).flatMap(keysOf)))) {
          const stray = known.includes(key) ? undefined : givenIn(given, key);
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

/** A union of a struct with other structs or with schemas. */
export const union = (...options: [Type, ...Type[]]): Type => keepingKeys(oneOf(...options));
