// The names of the project's own that may stand at a place.
import type { Library, Named, Slot, Type } from '../../model/model.js';
import { allActions, allMethods, classesOf, errorEnum } from '../../model/queries.js';
import { leavesOf } from '../../model/types.js';
import type { Analysis } from './analysis.js';
import type { Cursor } from './cursor.js';

/** What is in scope, without what a nearer definition hides. */
const inScope = <T>(library: Library, pick: (each: Library) => ReadonlyMap<string, T>): Map<string, T> =>
  new Map([...library.uses, library].flatMap((each) => [...pick(each)]));

export const typesIn = (library: Library): Map<string, Type & Named> => inScope(library, ({ types }) => types);
const constantsIn = (library: Library): Named[] =>
  [...inScope(library, ({ constants }) => constants).values()].filter(({ value }) =>
    /^(?:number|bigint)$/.test(typeof value),
  );

/** What may be written in a value of one of `types`, below the keys `path`. */
function inValue(library: Library, types: readonly Type[], path: readonly string[], isKey: boolean): Named[] {
  const [key, ...rest] = path;
  const expand = (type: Type, depth: number): Type[] =>
    leavesOf(type).flatMap((each) => (each.kind === 'list' && depth < 8 ? expand(each.of, depth + 1) : each));
  return types
    .flatMap((type) => expand(type, 0))
    .flatMap((type): readonly Named[] => {
      const fields = type.kind === 'struct' ? type.fields : [];
      if (key !== undefined) {
        const inner = fields.filter((field) => [field.name, field.key].includes(key)).map((field) => field.type);
        return inValue(library, type.kind === 'record' ? [type.of] : inner, rest, isKey);
      }
      if (isKey) return fields;
      if (type.kind === 'enum' || type.kind === 'flags') return type.members;
      return type.kind === 'builtin' && /int|float|double/.test(type.name) ? constantsIn(library) : [];
    });
}

const CALL = String.raw`(?:actions \w+|classes \w+ methods \w+)`;
const SLOT = new RegExp(
  String.raw`^(?:(?:structs|classes) \w+ fields|${CALL} (?:params|results)) \w+(?= |$)|^types \w+`,
);

export function namesAt(analysis: Analysis, { path, expects, seen }: Cursor): readonly Named[] {
  const { library } = analysis;
  const where = path.join(' ');
  const symbols = (above: readonly string[]): Named[] => {
    const wanted = above.join(' ');
    return analysis.ownSymbols.filter((each) => each.path.slice(0, -1).join(' ') === wanted).map(({ named }) => named);
  };

  if (/^classes \w+ actions$|^actions \w+ expects actions$/.test(where))
    return [...inScope(library, ({ actions }) => actions).values()];
  if (new RegExp(`^${CALL} errors$`).test(where)) return errorEnum(library)?.members ?? [];
  if (/^actions \w+ expects fields$/.test(where))
    return [
      ...new Map(classesOf(library).flatMap(({ fields }) => fields.map((field) => [field.name, field]))).values(),
    ];
  if (/^classes \w+ extends$/.test(where))
    return [...typesIn(library).values()].filter(({ kind, name }) => kind === 'class' && name !== path[1]);
  if (/^classes \w+ threaded$/.test(where)) {
    const own = library.types.get(path[1]!);
    return own?.kind === 'class' ? [...allMethods(own), ...allActions(own)] : [];
  }
  if (/^actions \w+ shortcuts \w+/.test(where)) {
    const params = symbols([...path.slice(0, 2), 'params']) as Slot[];
    if (path.length === 4) return expects === 'key' ? params : [];
    const types = params.filter(({ name, key }) => [name, key].includes(path[4]!)).map(({ type }) => type);
    return inValue(library, types, path.slice(5), expects === 'key');
  }

  const depth = SLOT.exec(where)?.[0].split(' ').length ?? Infinity;
  const [key = '', ...inner] = path.slice(depth);
  if (key === 'min' || key === 'max') return constantsIn(library);
  if (!['sizeOf', 'default', 'const'].includes(key)) return [];
  const slots = symbols(path.slice(0, depth - 1)) as Slot[];
  const slot = slots.find(({ name }) => name === path[depth - 1]);
  if (key === 'sizeOf') return slots.filter((each) => each !== slot);
  // The slot is not in the model while its line is broken.
  const written = seen[depth]?.get('type')?.match(/\w+/g) ?? [];
  const types =
    slot && slot.type.kind !== 'const' ? [slot.type] : written.flatMap((name) => typesIn(library).get(name) ?? []);
  return inValue(library, types, inner, expects === 'key');
}
