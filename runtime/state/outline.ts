// Checks the outline of a snapshot, and finds each object's class, before any object is made.
import { ERR } from '../../generated/errors.js';
import type { Level } from '../core/definitions/levels.js';
import { ActionError } from '../core/errors.js';
import { show } from '../core/values/reader.js';
import { isDictionary } from '../core/values/records.js';
import { suggest } from '../json/suggest.js';
import { FORMAT, reportProblem, type SavedObject, type TreeOptions } from './format.js';

function refuse(message: string, code: ERR = ERR.InvalidData): never {
  throw new ActionError(code, `restore: ${message}`);
}

/** For each key of a saved object: what is expected, and its test. */
const KEYS: Readonly<Record<keyof SavedObject, readonly [string, (value: unknown) => boolean]>> = {
  id: ['a whole number', Number.isSafeInteger],
  class: ['a name', (value) => typeof value === 'string'],
  package: ['a name', (value) => value === undefined || typeof value === 'string'],
  owner: ['an id', (value) => value === undefined || Number.isSafeInteger(value)],
  initialised: ['false', (value) => value === undefined || value === false],
  fields: ['an object', isDictionary],
  state: ['JSON', () => true],
};
const TESTS = /* @__PURE__ */ Object.entries(KEYS).map(([key, [expected, test]]) => ({ key, expected, test }));

const refuseKey = (index: number, key: string, why: string): never => refuse(`objects[${index}].${key}: ${why}`);

function checkObject(saved: unknown, index: number, earlier: Set<unknown>): void {
  if (!isDictionary(saved)) refuse(`objects[${index}]: expected an object, got ${show(saved)}`);
  for (const key in saved) if (!Object.hasOwn(KEYS, key)) refuseKey(index, key, 'a saved object has no such key');
  for (const { key, expected, test } of TESTS)
    if (!test(saved[key])) refuseKey(index, key, `expected ${expected}, got ${show(saved[key])}`);
  const { id, owner } = saved;
  if (earlier.has(id)) refuseKey(index, 'id', `an earlier object has the id ${show(id)}`);
  if (index === 0 ? owner !== undefined : !earlier.has(owner))
    refuseKey(
      index,
      'owner',
      `expected ${index === 0 ? 'none for the root' : 'the id of an earlier object'}, got ${show(owner)}`,
    );
  earlier.add(id);
}

/** Returns the objects of a snapshot, and throws if `data` is none. */
export function readOutline(data: unknown): SavedObject[] {
  if (!isDictionary(data) || !('format' in data))
    refuse(
      `expected a snapshot, got ${show(data)}${typeof data === 'string' ? '. Parse it with JSON.parse first' : ''}`,
    );
  const { format, objects } = data;
  if (format !== FORMAT)
    refuse(`the snapshot has the format ${show(format)}, and this release reads ${FORMAT}`, ERR.NoSupport);
  if (!Array.isArray(objects) || objects.length === 0)
    refuse(`objects: expected a list that has the root, got ${show(objects)}`);
  const ids = new Set<unknown>();
  for (let index = 0; index < objects.length; index++) checkObject(objects[index], index, ids);
  return objects as SavedObject[];
}

/** Lists the classes that a saved object may be of. The package decides only between classes of one name. */
function listCandidates(saved: SavedObject, levels: readonly Level[]): Level[] {
  const named = levels.filter(({ name }) => name === saved.class);
  const all = named.length > 0 ? named : levels.filter(({ definition }) => definition.was?.includes(saved.class));
  const ofPackage = all.filter(({ definition }) => (definition.package ?? '') === (saved.package ?? ''));
  return ofPackage.length > 0 ? ofPackage : all;
}

/** An object that is to be made, with its class. */
export interface Planned {
  readonly saved: SavedObject;
  readonly level: Level;
}

/** Finds the class of each object. One whose class is not listed is a problem, and is left out with all that it owns. */
export function findLevels(objects: readonly SavedObject[], levels: readonly Level[], options: TreeOptions): Planned[] {
  const found: Planned[] = [];
  const leftOut = new Set<unknown>();
  const candidates = new Map<string, Level[]>();
  for (const saved of objects) {
    const key = saved.package ? `${saved.class} ${saved.package}` : saved.class;
    if (!candidates.has(key)) candidates.set(key, listCandidates(saved, levels));
    const [level, rival] = candidates.get(key)!;
    if (rival) refuse(`the option \`classes\` has two classes for ${show(saved.class)}`, ERR.Args);
    if (level && !leftOut.has(saved.owner)) {
      found.push({ saved, level });
      continue;
    }
    leftOut.add(saved.id);
    const hint = suggest(
      saved.class,
      levels.map(({ name }) => name),
    );
    const message = level ? 'its owner is left out' : `its class is not in the option \`classes\`${hint}`;
    reportProblem(saved, { path: [], code: ERR.MissingClass, message }, saved === objects[0] ? undefined : options);
  }
  return found;
}
