import { ERR } from '../../../generated/errors.js';
import { ActionError } from '../../core/errors.js';
import { mirrorOf, type RemoteRef } from '../../core/objects/core.js';
import { show } from '../../core/values/reader.js';
import type { ClassOrMixin, ObjectOf, Remote } from '../types.js';
import { linkPort, type Port } from '../wire/ports.js';
import { findListedLevel, listLevels } from './classes.js';
import { Connection } from './connection.js';
import type { Mirror } from './mirror.js';

export interface ConnectOptions {
  /** The mixins of the other classes whose objects are to be used. Any other object is seen as its nearest listed base. */
  readonly classes?: readonly ClassOrMixin[] | undefined;
}

/**
 * Resolves to the object that is served at the other end of `port`, whose class has the mixin `root`. It rejects with an
 * `ActionError` if the definitions of the two sides disagree, or the connection ends first.
 *
 * @example
 * const page = await connect(worker, PageMixin, { classes: [BoxMixin] });
 */
export async function connect<Root extends ClassOrMixin>(
  port: Port,
  root: Root,
  options?: ConnectOptions,
): Promise<Remote<ObjectOf<Root>>> {
  const link = linkPort('connect', port);
  const classes: unknown = options?.classes ?? [];
  if (!Array.isArray(classes))
    throw new ActionError(ERR.Args, `connect: expected a list as classes, got ${show(classes)}`);
  const connection = new Connection(link, listLevels([root, ...(classes as unknown[])]));
  connection.channel.open();
  return connection.root as Promise<never>;
}

/**
 * Whether `value` is a remote object of a class or of one that extends it, as `instanceof` says of a local object.
 *
 * @example
 * if (isRemote(item, BoxMixin)) await item.move(1, 2);
 */
export function isRemote<Given extends ClassOrMixin>(value: unknown, given: Given): value is Remote<ObjectOf<Given>> {
  const mirror = mirrorOf(value) as Mirror | undefined;
  if (!mirror) return false;
  const { name, definition } = findListedLevel('isRemote', given, mirror.requests.levels);
  return !!mirror.level.find(name, definition.package);
}

/** Ends the connection that a remote object came by. The port stays open, and the objects live on. */
export function disconnect(remote: RemoteRef): void {
  const mirror = mirrorOf(remote) as Mirror | undefined;
  if (!mirror) throw new ActionError(ERR.Args, `disconnect: expected a remote object, got ${show(remote)}`);
  mirror.requests.channel.close('the client has disconnected');
}
