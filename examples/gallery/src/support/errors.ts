import { ActionError, type ERR, errorReason } from 'actiongen/runtime';

export function messageOf(error: unknown): string {
  if (error instanceof ActionError) return errorReason(error);
  return error instanceof Error ? error.message : String(error);
}

/** The arguments for `$fail`. Anything but an ActionError is a bug, and is thrown on. */
export function failure(error: unknown): [code: ERR, reason: string] {
  if (error instanceof ActionError) return [error.code, messageOf(error)];
  throw error;
}
