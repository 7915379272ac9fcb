import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { ActionError } from '../core/errors.js';
import type { RemoteRef } from '../core/objects/core.js';
import { describeIssue, type Issue, MAX_DEPTH, Reader } from '../core/values/reader.js';

/** What stands for an object in JSON. */
export type ObjectId = string | number;

/** Gives objects their ids in JSON. Only an object that `find` returns can be reached from outside. */
export interface ObjectTable {
  /** Returns the id of an object, or nothing if it is not to be handed out. */
  idOf(object: ActionObject): ObjectId | null | undefined;
  /** Returns the object that an id stands for, or nothing if there is none. */
  find(id: ObjectId): ActionObject | RemoteRef | null | undefined;
}

export interface JsonOptions {
  /** Without this, an object has no JSON form. */
  readonly objects?: ObjectTable | undefined;
}

/** The state of one conversion to or from JSON. It stops at the first issue. */
export class Walk extends Reader {
  readonly objects: ObjectTable | undefined;
  /** Whether a value outside its `min`, `max` or `pattern` passes. What a class holds or returns has been through no check. */
  ignoresLimits = false;
  /** Whether a user's schema gives back its input, for a call that will run the schema again. */
  keepsInputs = false;

  /** Whether the data is a snapshot's: there, old names are read, a missing field starts afresh and a freed object is dropped. */
  isSaved = false;
  /** Whether a key that a struct does not have is dropped. */
  ignoresUnknownKeys = false;

  constructor(options?: JsonOptions) {
    super();
    this.objects = options?.objects;
  }

  get hasFailed(): boolean {
    return this.issues.length > 0;
  }

  /** Makes a walk that has not failed ready for another value, whose place is `key`. */
  restart(key: string): this {
    this.path[0] = key;
    this.visits = undefined;
    return this;
  }

  /** Reports an issue that is not of the form "expected this, got that". */
  refuse(code: ERR, message: string): undefined {
    this.issues.push({ path: [...this.path], message, code });
  }

  /** Checks that a list or an object may be entered. A cycle ends here too. */
  mayDescend(): boolean {
    if (this.path.length < MAX_DEPTH) return true;
    this.refuseDepth();
    return false;
  }

  refuseDepth(): undefined {
    this.refuse(ERR.OutOfRange, `expected at most ${MAX_DEPTH} levels of nesting, got a deeper value or a cycle`);
  }
}

/** Words an issue with its place, as in `Kit.sizes[2]: expected int32, got "a"`. */
export const describePlaced = (root: string, issue: Issue): string =>
  describeIssue({ ...issue, path: [root, ...issue.path] });

/** Throws the walk's issue, if it has one. `root` names the whole value. */
export function demandSuccess({ issues: [issue] }: Walk, root: string): void {
  if (issue) throw new ActionError(issue.code, describePlaced(root, issue));
}
