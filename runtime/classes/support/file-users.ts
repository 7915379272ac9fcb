// What the objects of this thread are doing with each file, so that they do not undo each other's work.
import { shared } from './register.js';

/** Bytes that are waiting to be written. */
export interface Unwritten {
  drain(): void;
  discard(): void;
}

export interface FileUsers {
  /** The Files that have the file open. */
  readonly open: Set<object>;
  /** The callbacks of those who have yet to read the file, which are called before it is emptied. */
  readonly readers: Set<() => void>;
  lockHolder?: object | undefined;
  /**
   * The bytes that are buffered for the file. Only one File's bytes wait at a time, which keeps the writes in order.
   */
  unwritten?: Unwritten | undefined;
}

const byIdentity = /* @__PURE__ */ shared('file users', new Map<string, FileUsers>());

export const findUsers = (identity: string): FileUsers | undefined => byIdentity.get(identity);

export function usersOf(identity: string): FileUsers {
  if (!byIdentity.has(identity)) byIdentity.set(identity, { open: new Set(), readers: new Set() });
  return byIdentity.get(identity)!;
}

/** Takes a File, or a reader, off a file's users. */
export function removeUser(identity: string, user: object): void {
  const users = byIdentity.get(identity);
  if (!users) return;
  users.open.delete(user);
  users.readers.delete(user as () => void);
  if (users.lockHolder === user) users.lockHolder = undefined;
  if (users.open.size + users.readers.size === 0) byIdentity.delete(identity);
}

export function warnReaders(users: FileUsers | undefined): void {
  for (const read of [...(users?.readers ?? [])]) read();
}
