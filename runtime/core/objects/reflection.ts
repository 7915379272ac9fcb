// What a program can ask about objects.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject, Constructor } from '../authoring/action-object.js';
import { type ClassInfo, requireLevel } from '../definitions/levels.js';
import { ActionError, reasonOf } from '../errors.js';
import { anyCoreOf, findLiveCore, living, type ObjectRef, type RemoteRef } from './core.js';

/** Returns the object with this UID, or null once it has been freed. */
export function getObject(uid: number): ActionObject | null {
  return living.get(uid)?.object ?? null;
}

/** Lists every living object, oldest first. */
export function listObjects(): ActionObject[] {
  return living.after(0).map((core) => core.object);
}

/** Describes an object's class, or a class itself. */
export function getClass(subject: ActionObject | RemoteRef | Constructor): ClassInfo {
  return (anyCoreOf(subject)?.level ?? requireLevel(subject)).info;
}

/**
 * Returns why the object's latest call or assignment failed: what its handler gave to `$fail`, or why the runtime
 * refused it. The text is empty if no reason was given. For an `ActionError`, it is the message without the name of the
 * code.
 *
 * @example
 * if (file.activate() !== ERR.Okay) console.error(errorReason(file));
 */
export function errorReason(subject: ObjectRef | RemoteRef | ActionError): string {
  return subject instanceof ActionError
    ? reasonOf(subject)
    : ((anyCoreOf(subject) ?? findLiveCore(subject))?.reason ?? '');
}

/**
 * Throws an `ActionError` unless `code` is `ERR.Okay`. Its message is the text given, or the `errorReason` of the
 * object given.
 *
 * @example
 * assertOkay(file.flush(), file);
 */
export function assertOkay(code: ERR, about?: string | ActionObject | RemoteRef): void {
  if (code === ERR.Okay) return;
  const core = anyCoreOf(about);
  throw new ActionError(code, core ? core.reason : (about as string | undefined));
}
