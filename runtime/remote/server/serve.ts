import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../../core/authoring/action-object.js';
import { ActionError, reasonOf } from '../../core/errors.js';
import { type Core, findLiveCore, missingCodeOf } from '../../core/objects/core.js';
import { object, showTarget } from '../../core/objects/references.js';
import { show } from '../../core/values/reader.js';
import { toSlots } from '../../core/values/slots.js';
import type { Allow } from '../../json/calls.js';
import { isListedClass } from '../agreement.js';
import { Channel, type Party } from '../wire/channel.js';
import type { Payload, Resolve } from '../wire/decoder.js';
import type { Written } from '../wire/encoder.js';
import { decodeException } from '../wire/exceptions.js';
import { makeRandomName } from '../wire/locks.js';
import { type Link, linkPort, type Port } from '../wire/ports.js';
import { demand, type Notice, PROTOCOL, TAG, TO_SERVER, type ToClient, type ToServer } from '../wire/protocol.js';
import { ClientClasses } from './classes.js';
import { HandedObjects } from './handed.js';
import { Requests } from './requests.js';

export interface ServeOptions {
  /**
   * Decides which calls the client may make and hear, in place of the rule that Init and Free are refused. `$set` counts
   * as SetField. An internal action is refused whatever it says.
   */
  readonly allow?: Allow | undefined;
}

/** The server's end of a connection. */
export interface Server {
  /** Ends the connection. The port stays open, and the objects live on. */
  close(): void;
  /** Resolves to the reason when the connection has ended, however that came about. */
  readonly closed: Promise<string>;
}

class Connection implements Party<ToServer> {
  readonly shapes = TO_SERVER;
  readonly channel: Channel<ToServer, ToClient>;
  client = '';
  readonly #name = makeRandomName();
  readonly #root: Core;
  readonly #allow: Allow | undefined;
  /** These two exist once the client has been welcomed. */
  #objects: HandedObjects | undefined;
  #requests: Requests | undefined;

  constructor(link: Link, root: Core, allow: Allow | undefined) {
    this.channel = new Channel(link, this);
    this.#root = root;
    this.#allow = allow;
  }

  readonly resolve: Resolve = (tag, id) =>
    (tag === TAG.callback ? this.#requests?.callbacks.receive(id) : this.#objects?.find(id)?.core.object) ?? null;

  greet(): void {
    this.channel.post(['ready', this.#name]);
  }

  receive(notice: Notice<ToServer>, payload: Payload): void {
    if (notice[0] === 'knock') return this.greet();
    if (notice[0] === 'hello')
      return notice[1] === this.#name ? this.#welcome(notice[2], notice[3], notice[4], payload.values) : undefined;
    const requests = this.#requests;
    // Anything else that comes first is left over from an earlier connection on the port.
    if (!requests) return;
    switch (notice[0]) {
      case 'call':
        return requests.call(notice[1], notice[2], notice[3], notice[4], payload);
      case 'set':
        return requests.set(notice[1], notice[2], payload);
      case 'get':
        return requests.get(notice[1], notice[2], notice[3]);
      case 'subscribe':
        return requests.subscribe(notice[1], notice[2], notice[3], notice[4]);
      case 'release':
        this.#objects!.release(notice[1], notice[2]);
        return this.channel.schedule();
      case 'answer':
        return requests.settleCallback(notice[1], payload);
      case 'raise': {
        const error = decodeException(payload.values[0]);
        return requests.callbacks.takeOpenCall(notice[1])?.reject(error);
      }
      case 'close':
        if (notice[1] === this.client) this.channel.end(notice[2]);
    }
  }

  complete(posted: Written[]): Written[] {
    return this.#objects?.surround(posted) ?? posted;
  }

  end(reason: string): void {
    this.#objects?.releaseAll();
    this.#requests?.callbacks.end(reason);
  }

  #welcome(client: string, protocol: number, lock: string, listed: unknown[]): void {
    const { channel } = this;
    demand(client, 'a name');
    if (this.client) return channel.sendNow(['close', client, 'the server has a client already']);
    this.client = client;
    if (protocol !== PROTOCOL) return channel.close('the two sides run releases of actiongen that cannot talk');
    demand(listed.length > 0 && listed.every(isListedClass), 'a list of classes');
    const classes = new ClientClasses(listed);
    const obstacle = classes.findObstacle(this.#root.level);
    if (obstacle) return channel.close(obstacle);

    channel.sendNow(['welcome', client, channel.lock!]);
    channel.watchPeer(lock);
    this.#objects = new HandedObjects(classes, () => channel.schedule());
    this.#requests = new Requests(channel, this.#objects, this.#allow);
    try {
      this.#requests.post(['root'], toSlots({ root: object }), [this.#root.object]);
    } catch (error) {
      channel.close(reasonOf(error as ActionError));
    }
  }
}

/**
 * Lets the one client at the other end of `port` use `root`, and every object that it is handed from there.
 *
 * @example
 * const server = serve(parentPort, Page.create());
 */
export function serve(port: Port, root: ActionObject, options?: ServeOptions): Server {
  const link = linkPort('serve', port);
  const core = findLiveCore(root);
  if (!core) throw new ActionError(missingCodeOf(root), `serve: expected a living object, got ${showTarget(root)}`);
  const allow = options?.allow;
  if (allow !== undefined && typeof allow !== 'function')
    throw new ActionError(ERR.Args, `serve: expected a function as allow, got ${show(allow)}`);
  const { channel } = new Connection(link, core, allow);
  channel.open();
  return { close: () => channel.close('the server has closed the connection'), closed: channel.closed };
}
