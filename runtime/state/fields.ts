// Reads the saved fields of an object into it.
import { ERR } from '../../generated/errors.js';
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import type { Level } from '../core/definitions/levels.js';
import { ActionError, reasonOf } from '../core/errors.js';
import type { Core } from '../core/objects/core.js';
import type { Issue } from '../core/values/reader.js';
import { findSlotForm } from '../json/forms.js';
import { suggest } from '../json/suggest.js';
import type { JsonOptions } from '../json/walk.js';
import { isSaved, isStartingData, type SavedObject, startWalk } from './format.js';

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
function setField(core: Core, field: Field, data: unknown, json: JsonOptions, report: (issue: Issue) => void): void {
  const form = findSlotForm(field.slots[0]!);
  let walk = startWalk(json, field.property, false);
  let value = form.read(data, walk);
  if (walk.hasFailed) {
    const issue = walk.issues[0]!;
    walk = startWalk(json, field.property, true);
    value = form.read(data, walk);
    if (walk.hasFailed || !isStartingData(field, data)) report(issue);
  }
  const refusal = walk.hasFailed ? undefined : store(core, field, value);
  if (refusal) report(refusal);
}

/** Sets the fields of an object: the virtual ones first, as their setters may write to the stored ones. */
export function setFields(
  core: Core,
  { fields: data }: SavedObject,
  json: JsonOptions,
  report: (issue: Issue) => void,
): void {
  const byKey = findFields(core.level);
  const keys = new Map<Field, string>();
  for (const key of Object.keys(data)) {
    const field = byKey.get(key);
    const refuse = (message: string): void => report({ path: [key], code: ERR.UnsupportedField, message });
    if (!field)
      refuse(
        `${core.level.name} has no such field${suggest(key, [...byKey.keys()]) || '. If it was renamed, say so with `was`'}`,
      );
    else if (keys.has(field)) refuse(`the data has this field as ${keys.get(field)} too`);
    else if (isSaved(field)) keys.set(field, key);
    else if (!field.transient) refuse('the field is virtual now, and cannot be both read and set');
  }
  for (const [field, key] of keys) if (field.virtual) setField(core, field, data[key], json, report);
  for (const [field, key] of keys) if (!field.virtual) setField(core, field, data[key], json, report);
}
