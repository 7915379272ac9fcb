// Reads the saved fields of an object into it.
import { ERR } from '../../generated/errors.js';
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import type { Level } from '../core/definitions/levels.js';
import { ActionError, reasonOf } from '../core/errors.js';
import type { Core } from '../core/objects/core.js';
import type { Issue } from '../core/values/reader.js';
import { findSlotForm } from '../json/forms.js';
import { suggest } from '../json/suggest.js';
import { isSaved, isStartingData, type SavedObject, type StartWalk } from './format.js';

const byKeys = /* @__PURE__ */ new WeakMap<Level, Map<string, Field>>();

/** Finds a class's fields by every key that they may have been saved under. */
function findFields(level: Level): Map<string, Field> {
  if (!byKeys.has(level)) {
    const renamed = level.fields.flatMap((field) =>
      (field.slots[0]!.rules.was ?? []).map((key) => [key, field] as const),
    );
    byKeys.set(level, new Map([...renamed, ...level.fields.map((field) => [field.property, field] as const)]));
  }
  return byKeys.get(level)!;
}

/** Stores a value whatever the field's access. A virtual field's setter may refuse it. */
function store(core: Core, { storage, virtual, property }: Field, value: unknown): Issue | undefined {
  const properties = propertiesOf(core.object);
  try {
    if (virtual) core.run(() => (properties[storage] = value));
    else properties[storage] = value;
    return undefined;
  } catch (error) {
    if (!(error instanceof ActionError)) throw error;
    return { path: [property], code: error.code, message: reasonOf(error) };
  }
}

/** Sets one field. If its data has a problem, it takes what it can of it, once `report` has let that pass. */
function setField(core: Core, field: Field, data: unknown, startWalk: StartWalk, report: (issue: Issue) => void): void {
  const form = findSlotForm(field.slots[0]!);
  let walk = startWalk(field.property);
  let value = form.read(data, walk);
  if (walk.hasFailed) {
    const issue = walk.issues[0]!;
    walk = startWalk(field.property, true);
    value = form.read(data, walk);
    if (walk.hasFailed || !isStartingData(field, data)) report(issue);
  }
  const refusal = walk.hasFailed ? undefined : store(core, field, value);
  if (refusal) report(refusal);
}

/** Says why the data's `key` cannot be read as `field`, if it cannot. */
function findObstacle(level: Level, data: object, key: string, field: Field | undefined): string | undefined {
  if (!field) {
    const hint = suggest(key, [...findFields(level).keys()]) || '. If it was renamed, say so with `was`';
    return `${level.name} has no such field${hint}`;
  }
  if (!field.transient && !isSaved(field)) return 'the field is virtual now, and cannot be both read and set';
  if (key === field.property) return undefined;
  const first = [field.property, ...field.slots[0]!.rules.was!].find((name) => Object.hasOwn(data, name));
  return first === key ? undefined : `the data has this field as ${first} too`;
}

/** Sets the fields of an object: the virtual ones first, as their setters may write to the stored ones. */
export function setFields(
  core: Core,
  { fields: data }: SavedObject,
  startWalk: StartWalk,
  report: (issue: Issue) => void,
): void {
  const byKey = findFields(core.level);
  const keys = Object.keys(data);
  const isVirtual = (key: string): number => Number(!!byKey.get(key)?.virtual);
  if (core.level.fields.some(({ virtual }) => virtual)) keys.sort((a, b) => isVirtual(b) - isVirtual(a));
  for (const key of keys) {
    const field = byKey.get(key);
    const message = findObstacle(core.level, data, key, field);
    if (message) report({ path: [key], code: ERR.UnsupportedField, message });
    else if (!field!.transient) setField(core, field!, data[key], startWalk, report);
  }
}
