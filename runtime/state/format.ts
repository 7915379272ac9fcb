// What `snapshot` and `restore` agree on. docs/state.md describes the format, and what a release has written has to stay readable.
import type { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import type { Field } from '../core/definitions/fields.js';
import type { Level } from '../core/definitions/levels.js';
import { ActionError } from '../core/errors.js';
import type { Core } from '../core/objects/core.js';
import { describeIssue, type Issue } from '../core/values/reader.js';
import type { Json, JsonObject } from '../json/form.js';
import { findSlotForm } from '../json/forms.js';
import { type JsonOptions, type ObjectId, Walk } from '../json/walk.js';

export const FORMAT = 1;

/** One object of a snapshot. */
export type SavedObject = {
  id: number;
  class: string;
  /** The package that declares the class, if that has a name. */
  package?: string;
  /** The id of its owner, which the root does not have. */
  owner?: number;
  initialised?: false;
  fields: JsonObject;
  /** What the class's `$save` returned. */
  state?: Json;
};

/** An object and all that it owns, as JSON data. The root comes first, and each object after its owner. */
export type Snapshot = { format: number; objects: SavedObject[] };

/** Something that would be lost, or that breaks a limit. */
export interface Problem {
  /** The object's id in the snapshot, and the name of its class. */
  readonly id: number;
  readonly class: string;
  /** The field's property, if the problem is with a field. */
  readonly field: string | undefined;
  readonly code: ERR;
  /** The cause, after the object and the field. */
  readonly message: string;
}

/** The options that saving and reopening have in common. */
export interface TreeOptions extends JsonOptions {
  /** Whether an object is left out, with all that it owns. */
  readonly skip?: ((object: ActionObject) => boolean) | undefined;
  /** Takes each problem in place of its being thrown. The work then goes on where it can. */
  readonly onProblem?: ((problem: Problem) => void) | undefined;
}

export type Place = Pick<SavedObject, 'id' | 'class'>;

/** Throws an issue of a saved object, or gives it to `onProblem`. The first step of its path is the field. */
export function reportProblem({ id, class: name }: Place, issue: Issue, options?: TreeOptions): void {
  const { code, path } = issue;
  const message = `${name} #${id}: ${path.length > 0 ? describeIssue(issue) : issue.message}`;
  if (!options?.onProblem) throw new ActionError(code, message);
  options.onProblem({ id, class: name, field: path[0] as string | undefined, code, message });
}

export const isSaved = ({ transient, virtual, access }: Field): boolean =>
  !transient && (!virtual || access === 'readwrite' || access === 'init');

const isTransient = ({ definition, base }: Level): boolean => definition.transient ?? (!!base && isTransient(base));

export const isLeftOut = ({ level, object }: Core, options: TreeOptions | undefined): boolean =>
  isTransient(level) || !!options?.skip?.(object);

/** In a snapshot a number is an object of the tree, so an id from the option `objects` is always written as a string. */
export const toOutsideId = (id: ObjectId): string => (typeof id === 'number' || id.startsWith('#') ? `#${id}` : id);

export function fromOutsideId(id: string): ObjectId {
  if (!id.startsWith('#')) return id;
  return id.startsWith('##') ? id.slice(1) : Number(id.slice(1));
}

/** Whether `data` is the JSON of a field's starting value, which may lie outside its limits. */
export function isStartingData({ start, slots }: Field, data: unknown): boolean {
  const walk = new Walk();
  walk.ignoresLimits = true;
  const written = findSlotForm(slots[0]!).write(start ?? slots[0]!.rules.type.zero(), walk);
  return !walk.hasFailed && JSON.stringify(written) === JSON.stringify(data);
}

/** Starts the walk over one field. A lenient one takes what it can of a value that has a problem. */
export type StartWalk = (key: string, isLenient?: boolean) => Walk;

/** Makes the function that starts each walk of one tree. The strict walk is used again until it fails. */
export function makeWalkStarter(options: JsonOptions): StartWalk {
  function makeWalk(isLenient: boolean): Walk {
    const walk = new Walk(options);
    walk.isSaved = true;
    walk.ignoresLimits = walk.ignoresUnknownKeys = isLenient;
    return walk;
  }
  let strict = makeWalk(false);
  return (key, isLenient) => {
    if (strict.hasFailed) strict = makeWalk(false);
    return (isLenient ? makeWalk(true) : strict).restart(key);
  };
}
