// The names of the project's own that may stand at a place.
import type { Library, Named, Slot, Type } from '../../model/model.js';
import { allActions, allMethods, classesOf, errorEnumOf } from '../../model/queries.js';
import { leavesOf } from '../../model/types.js';
import type { Analysis } from './analysis.js';
import type { Cursor } from './cursor.js';

/** Collects what `pick` gives for a library and for those that it uses, without what a nearer definition hides. */
const collectInScope = <T>(library: Library, pick: (each: Library) => ReadonlyMap<string, T>): Map<string, T> =>
  new Map([...library.uses, library].flatMap((each) => [...pick(each)]));

export const collectTypes = (library: Library): Map<string, Type & Named> =>
  collectInScope(library, ({ types }) => types);
const listNumericConstants = (library: Library): Named[] =>
  [...collectInScope(library, ({ constants }) => constants).values()].filter(({ value }) =>
    /^(?:number|bigint)$/.test(typeof value),
  );

/** How many lists inside each other are looked into, as a type may contain itself. */
const MOST_LIST_LEVELS = 8;

/** Lists the names that may be written in a value of one of `types`, below the keys `path`. */
function listNamesInValue(
  library: Library,
  types: readonly Type[],
  path: readonly string[],
  expects: Cursor['expects'],
): Named[] {
  const [key, ...rest] = path;
  const expand = (type: Type, depth: number): Type[] =>
    leavesOf(type).flatMap((each) => {
      if (each.kind === 'list') return depth < MOST_LIST_LEVELS ? expand(each.of, depth + 1) : [];
      if (key !== undefined || expects === 'key') return each;
      // An item stands only in brackets, where flags may stand too.
      return (expects === 'value' ? depth === 0 : depth > 0 || each.kind === 'flags') ? each : [];
    });
  return types
    .flatMap((type) => expand(type, 0))
    .flatMap((type): readonly Named[] => {
      const fields = type.kind === 'struct' ? type.fields : [];
      if (key !== undefined) {
        const inner = fields.filter((field) => [field.name, field.key].includes(key)).map((field) => field.type);
        return listNamesInValue(library, type.kind === 'record' ? [type.of] : inner, rest, expects);
      }
      if (expects === 'key') return fields;
      if (type.kind === 'enum' || type.kind === 'flags') return type.members;
      return type.kind === 'builtin' && /int|float|double/.test(type.name) ? listNumericConstants(library) : [];
    });
}

/** How many keys lead to a shortcut, as in actions, Move, shortcuts, MoveUp. */
const SHORTCUT_DEPTH = 4;

const CALL = String.raw`(?:actions \w+|classes \w+ methods \w+)`;
const SLOT = new RegExp(
  String.raw`^(?:(?:structs|classes) \w+ fields|${CALL} (?:params|results)) \w+(?= |$)|^types \w+`,
);

export function listNamesAt(analysis: Analysis, { path, expects, seen }: Cursor): readonly Named[] {
  const { library } = analysis;
  const where = path.join(' ');
  const listDefinedBelow = (above: readonly string[]): Named[] => {
    const wanted = above.join(' ');
    return analysis.ownSymbols.filter((each) => each.path.slice(0, -1).join(' ') === wanted).map(({ named }) => named);
  };

  if (/^classes \w+ actions$|^actions \w+ expects actions$/.test(where))
    return [...collectInScope(library, ({ actions }) => actions).values()];
  if (new RegExp(`^${CALL} errors$`).test(where)) return errorEnumOf(library)?.members ?? [];
  if (/^actions \w+ expects fields$/.test(where))
    return [
      ...new Map(classesOf(library).flatMap(({ fields }) => fields.map((field) => [field.name, field]))).values(),
    ];
  if (/^classes \w+ extends$/.test(where) && expects === 'value')
    return [...collectTypes(library).values()].filter(({ kind, name }) => kind === 'class' && name !== path[1]);
  if (/^classes \w+ threaded$/.test(where)) {
    const own = library.types.get(path[1]!);
    return own?.kind === 'class' ? [...allMethods(own), ...allActions(own)] : [];
  }
  if (/^actions \w+ shortcuts \w+/.test(where)) {
    const [parameter, ...below] = path.slice(SHORTCUT_DEPTH);
    const params = listDefinedBelow([...path.slice(0, 2), 'params']) as Slot[];
    if (parameter === undefined) return expects === 'key' ? params : [];
    const types = params.filter(({ name, key }) => [name, key].includes(parameter)).map(({ type }) => type);
    return listNamesInValue(library, types, below, expects);
  }

  const depth = SLOT.exec(where)?.[0].split(' ').length ?? Infinity;
  const [key = '', ...inner] = path.slice(depth);
  // Only a default may be a list or a map.
  if (key !== 'default' && (expects !== 'value' || inner.length > 0)) return [];
  if (key === 'min' || key === 'max') return listNumericConstants(library);
  if (!['sizeOf', 'default', 'const'].includes(key)) return [];
  const slots = listDefinedBelow(path.slice(0, depth - 1)) as Slot[];
  const slot = slots.find(({ name }) => name === path[depth - 1]);
  if (key === 'sizeOf') return slots.filter((each) => each !== slot);
  // The slot is not in the model while its line is broken.
  const written = seen[depth]?.get('type') ?? '';
  const named = written.match(/\w+/g)?.flatMap((name) => collectTypes(library).get(name) ?? []) ?? [];
  const guessed = written.includes('[') ? named.map((of): Type => ({ kind: 'list', of })) : named;
  const types = slot && slot.type.kind !== 'const' ? [slot.type] : guessed;
  return listNamesInValue(library, types, inner, expects);
}
