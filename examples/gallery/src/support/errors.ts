import { ActionError, type ActionObject, ERR, errorName, errorReason } from 'actiongen/runtime';

export function messageOf(error: unknown): string {
  if (error instanceof ActionError) return error.reason;
  return error instanceof Error ? error.message : String(error);
}

/** Throws, with the object's own reason, unless its call was Okay. */
export function check(object: ActionObject, code: ERR): void {
  if (code !== ERR.Okay) throw new ActionError(code, errorReason(object) || errorName(code));
}

/** The arguments for `$fail`. Anything but an ActionError is a bug, and is thrown on. */
export function failure(error: unknown): [code: ERR, reason: string] {
  if (error instanceof ActionError) return [error.code, messageOf(error)];
  throw error;
}
