import { ERR } from '../../generated/errors.js';
import type { ActionObject, Constructor } from '../core/authoring/action-object.js';
import { BUILTIN } from '../core/definitions/actions.js';
import { type Level, requireLevel } from '../core/definitions/levels.js';
import { ActionError, attempt, reasonOf, rethrow } from '../core/errors.js';
import { constructWith, discardObject, runNewObject } from '../core/lifecycle/create.js';
import { setOwner } from '../core/lifecycle/ownership.js';
import { underConstruction } from '../core/lifecycle/restoring.js';
import { peekNextUid } from '../core/objects/attach.js';
import { type Core, type ObjectRef } from '../core/objects/core.js';
import { type Issue, show } from '../core/values/reader.js';
import { copyJson } from '../json/open.js';
import type { ObjectTable } from '../json/walk.js';
import { setFields } from './fields.js';
import {
  fromOutsideId,
  isLeftOut,
  reportProblem,
  type SavedObject,
  makeWalkStarter,
  type StartWalk,
  type TreeOptions,
} from './format.js';
import { findLevels, type Planned, readOutline } from './outline.js';

export interface RestoreOptions<Class extends Constructor = Constructor> extends TreeOptions {
  /** The classes that may be made. */
  readonly classes: readonly Class[];
  /** Returns the arguments for a class's constructor. */
  readonly args?: ((implementation: Class) => readonly unknown[] | undefined) | undefined;
  /** The owner of the root. */
  readonly owner?: ObjectRef | null | undefined;
}

function refuse(saved: SavedObject, code: ERR, message: string): void {
  reportProblem(saved, { path: [], code, message });
}

/** Makes the objects of one snapshot. Each step is taken for all of them before the next, an owner before its children. */
class Restoration {
  readonly #options: RestoreOptions;
  readonly #made: { readonly saved: SavedObject; readonly core: Core }[] = [];
  readonly #byId = new Map<unknown, Core>();
  readonly #startWalk: StartWalk;

  constructor(options: RestoreOptions) {
    this.#options = options;
    const find: ObjectTable['find'] = (id) =>
      typeof id === 'number' ? this.#byId.get(id)?.object : options.objects?.find(fromOutsideId(id));
    this.#startWalk = makeWalkStarter({ objects: { find, idOf: () => null } });
  }

  run(plan: readonly Planned[]): ActionObject {
    const outerUid = underConstruction.uid;
    try {
      for (const { saved, level } of plan) this.#construct(saved, level);
      for (const { saved, core } of this.#made) setFields(core, saved, this.#startWalk, this.#makeReporter(saved));
      for (const { saved, core } of this.#made) this.#attach(core, saved);
      for (const { saved, core } of this.#made) this.#giveState(core, saved);
      for (const { saved, core } of this.#made) this.#init(core, saved);
      this.#checkChildren();
    } catch (error) {
      const thrown = [error];
      for (const { core } of this.#made) attempt(thrown, () => discardObject(core, []));
      rethrow(thrown);
    } finally {
      underConstruction.uid = outerUid;
      for (const { core } of this.#made) core.restoring = false;
    }
    return this.#made[0]!.core.object;
  }

  #makeReporter(saved: SavedObject): (issue: Issue) => void {
    return (issue) => reportProblem(saved, issue, this.#options);
  }

  #construct(saved: SavedObject, level: Level): void {
    const args = this.#options.args?.(level.implementation);
    // A constructor may ask whether its object is being restored.
    underConstruction.uid = peekNextUid();
    const core = constructWith(level, { args });
    core.restoring = true;
    this.#made.push({ saved, core });
    this.#byId.set(saved.id, core);
    const error = level.supports(BUILTIN.NewObject) ? runNewObject(core) : ERR.Okay;
    if (error) refuse(saved, error, core.explain('NewObject failed'));
  }

  #attach(core: Core, saved: SavedObject): void {
    const inside = this.#byId.get(saved.owner);
    const owner = inside?.object ?? this.#options.owner;
    const error = owner === undefined ? ERR.Okay : setOwner(core.object, owner);
    if (error) refuse(saved, error, core.explain('setting the owner failed'));
    if (inside && core.owner !== inside)
      this.#makeReporter(saved)({
        path: [],
        code: ERR.OwnerPassThrough,
        message: 'its owner has passed it on to another',
      });
  }

  #giveState(core: Core, saved: SavedObject): void {
    // What these handlers write, such as a count of the children, is in the saved fields already.
    if (core.level.supports(BUILTIN.NewChild) || core.level.supports(BUILTIN.NewOwner))
      setFields(core, saved, this.#startWalk, () => {});
    if (saved.state === undefined) return;
    const walk = this.#startWalk('state');
    const state = copyJson(saved.state, walk);
    try {
      const answer: unknown = walk.hasFailed ? undefined : core.run(() => core.object['$restore'](state));
      if (answer instanceof Promise) walk.refuse(ERR.NoSupport, '$restore cannot be async');
      else if (typeof answer === 'number' && core.reason) walk.refuse(answer as ERR, core.reason);
    } catch (error) {
      // Damaged data may make a class's code throw anything.
      if (error instanceof ActionError) walk.refuse(error.code, reasonOf(error));
      else walk.refuse(ERR.InvalidData, `$restore threw ${error instanceof Error ? String(error) : show(error)}`);
    }
    if (walk.hasFailed) this.#makeReporter(saved)(walk.issues[0]!);
  }

  #init(core: Core, saved: SavedObject): void {
    const error = saved.initialised === false || core.freed ? ERR.Okay : core.object.init();
    if (error) refuse(saved, error, core.explain('Init failed'));
  }

  /** Refuses a saved object that has gone, and a new child of the same class as a saved one, of which each restore would add another. */
  #checkChildren(): void {
    const wasSaved = ({ restoring }: Core): boolean => restoring;
    for (const { saved, core } of this.#made) {
      if (core.freed)
        refuse(
          saved,
          ERR.InvalidState,
          'a handler has freed it. An Init leaves the saved children alone if isRestoring(this)',
        );
      if (!core.children) continue;
      const children = [...core.children];
      const classes = new Set(children.filter(wasSaved).map(({ level }) => level.name));
      const twin = children.find(
        (child) => !wasSaved(child) && classes.has(child.level.name) && !isLeftOut(child, this.#options),
      );
      if (twin)
        refuse(
          saved,
          ERR.InvalidState,
          `it has made a ${twin.level.name} beside the saved ones. Make children only if !isRestoring(this)`,
        );
    }
  }
}

/**
 * Makes the objects of a snapshot, and returns the new root. If that fails it throws, and leaves none of them alive.
 *
 * @example
 * const page = restore(JSON.parse(text), { classes: [Page, Box] }) as Page;
 */
export function restore<Class extends Constructor>(data: unknown, options: RestoreOptions<Class>): InstanceType<Class> {
  if (!Array.isArray(options?.classes))
    throw new ActionError(ERR.Args, 'restore: expected the option `classes`, a list of the classes that may be made');
  const levels = [...new Set(options.classes.map(requireLevel))];
  const found = findLevels(readOutline(data), levels, options);
  return new Restoration(options as unknown as RestoreOptions).run(found) as InstanceType<Class>;
}
