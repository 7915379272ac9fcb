import { ERR } from '../../generated/errors.js';
import { ActionObject } from '../core/authoring/action-object.js';
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import type { Level } from '../core/definitions/levels.js';
import { ActionError, reasonOf } from '../core/errors.js';
import { type Core, coreOf, findLiveCore, missingCodeOf } from '../core/objects/core.js';
import { showTarget } from '../core/objects/references.js';
import type { Issue } from '../core/values/reader.js';
import type { Json } from '../json/form.js';
import { findSlotForm } from '../json/forms.js';
import { NO_ID } from '../json/objects.js';
import { copyJson } from '../json/open.js';
import { writeField } from '../json/structs.js';
import type { ObjectTable } from '../json/walk.js';
import * as format from './format.js';
import { listTree } from './tree.js';

export type SnapshotOptions = format.TreeOptions;

/** Writes the objects of one tree. */
class Writer {
  readonly #options: SnapshotOptions | undefined;
  readonly #ids: Map<Core, number>;
  readonly #startWalk: format.StartWalk;
  readonly #classNames = new Set<string>();
  readonly #checked = new Set<Level>();

  constructor(cores: readonly Core[], options: SnapshotOptions | undefined) {
    this.#options = options;
    this.#ids = new Map(cores.map((core, index) => [core, index + 1]));
    const idOf = (object: ActionObject): string | number | undefined => {
      const inside = this.#ids.get(coreOf(object)!);
      if (inside) return inside;
      const outside = options?.objects?.idOf(object) ?? undefined;
      return outside === undefined ? undefined : format.toOutsideId(outside);
    };
    const find: ObjectTable['find'] = (id) =>
      typeof id === 'number' ? cores[id - 1]?.object : options?.objects?.find(format.fromOutsideId(id));
    this.#startWalk = format.makeWalkStarter({ objects: { idOf, find } });
  }

  write(core: Core): format.SavedObject {
    const { level, owner } = core;
    const head: Omit<format.SavedObject, 'fields'> = { id: this.#ids.get(core)!, class: level.name };
    if (level.definition.package) head.package = level.definition.package;
    if (head.id > 1) head.owner = this.#ids.get(owner!)!;
    if (!core.initialised) head.initialised = false;
    const saved = Object.assign(head, { fields: {} }) as format.SavedObject;
    if (!this.#checked.has(level)) this.#checkClass(level, saved);
    for (const field of level.fields)
      if (format.isSaved(field)) this.#guard(saved, field.property, () => this.#writeField(core, field, saved));
    this.#guard(saved, undefined, () => this.#writeState(core, saved));
    return saved;
  }

  #checkClass(level: Level, saved: format.SavedObject): void {
    const key = `${saved.package} ${saved.class}`;
    const message = `the tree has two classes of this name, which would come back as one. Give each a class in the IDL`;
    if (this.#classNames.has(key))
      format.reportProblem(saved, { path: [], code: ERR.WrongClass, message }, this.#options);
    this.#classNames.add(key);
    this.#checked.add(level);
  }

  /** Runs `work`, and reports the issue that it returns, or the refusal that a class's own code throws in it. */
  #guard(saved: format.SavedObject, key: string | undefined, work: () => Issue | undefined): void {
    let issue: Issue | undefined;
    try {
      issue = work();
    } catch (error) {
      if (!(error instanceof ActionError)) throw error;
      issue = { path: key ? [key] : [], code: error.code, message: reasonOf(error) };
    }
    if (issue) format.reportProblem(saved, issue, this.#options);
  }

  #writeField({ object }: Core, field: Field, { fields }: format.SavedObject): Issue | undefined {
    const { property } = field;
    const form = findSlotForm(field.slots[0]!);
    const value = propertiesOf(object)[field.storage];
    const strict = this.#startWalk(property);
    fields[property] = writeField(form, value, strict) as Json;
    if (!strict.hasFailed) return undefined;
    const lenient = this.#startWalk(property, true);
    fields[property] = writeField(form, value, lenient) as Json;
    if (!lenient.hasFailed) return format.isStartingData(field, fields[property]) ? undefined : strict.issues[0];
    Reflect.deleteProperty(fields, property);
    const issue = lenient.issues[0]!;
    const cure =
      'it holds an object that is not saved. Give that an id with the option `objects`, or make the field transient';
    return issue.message === NO_ID ? { ...issue, message: cure } : issue;
  }

  #writeState({ object }: Core, saved: format.SavedObject): Issue | undefined {
    const state = object['$save']();
    if (state === undefined) return undefined;
    if (object['$restore'] === ActionObject.prototype['$restore'])
      return { path: [], code: ERR.NoSupport, message: 'its class has $save, but no $restore to take that back' };
    const walk = this.#startWalk('$save()');
    const data = copyJson(state, walk) as Json;
    if (!walk.hasFailed) saved.state = data;
    return walk.issues[0];
  }
}

/**
 * Returns an object and all that it owns as JSON data, for `restore`. It throws an `ActionError` if something would be lost.
 *
 * @example
 * const text = JSON.stringify(snapshot(page));
 */
export function snapshot(root: ActionObject, options?: SnapshotOptions): format.Snapshot {
  const top = findLiveCore(root);
  if (!top) throw new ActionError(missingCodeOf(root), `snapshot: expected a living object, got ${showTarget(root)}`);
  const cores = listTree(top, (core) => format.isLeftOut(core, options));
  const writer = new Writer(cores, options);
  return { format: format.FORMAT, objects: cores.map((core) => writer.write(core)) };
}
