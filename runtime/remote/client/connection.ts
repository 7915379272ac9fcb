// The client's side of a connection: what it does with each notice.
import { ERR } from '../../../generated/errors.js';
import type { Field } from '../../core/definitions/fields.js';
import type { Level } from '../../core/definitions/levels.js';
import { ActionError } from '../../core/errors.js';
import { changeOwner, wouldCycle } from '../../core/lifecycle/ownership.js';
import { announce, mirrorOf } from '../../core/objects/core.js';
import { freezeDeeply } from '../../core/objects/frozen.js';
import { listClass } from '../agreement.js';
import { Channel, type Party } from '../wire/channel.js';
import type { Payload, Resolve } from '../wire/decoder.js';
import { decodeException, encodeException } from '../wire/exceptions.js';
import { makeRandomName } from '../wire/locks.js';
import type { Link } from '../wire/ports.js';
import { demand, type Notice, PROTOCOL, TAG, TO_CLIENT, type ToClient, type ToServer } from '../wire/protocol.js';
import { findNamedCall, isMirrored, listParams } from '../wire/slots.js';
import { getBareLevel } from './classes.js';
import { findMisfit } from './conformance.js';
import { Fault, Mirror } from './mirror.js';
import { createPrototype, createRootPrototype } from './prototypes.js';
import { Requests } from './requests.js';

/** Reports an exception as uncaught. That of a listener has no caller to go to, and must not close the connection. */
function reportUncaught(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}

function runListeners(work: () => void): void {
  try {
    work();
  } catch (error) {
    reportUncaught(error);
  }
}

export class Connection implements Party<ToClient> {
  readonly shapes = TO_CLIENT;
  readonly client = makeRandomName();
  readonly channel: Channel<ToClient, ToServer>;
  /** Resolves to the root, or rejects if the connection ends before that has arrived. */
  readonly root: Promise<object>;
  readonly #rootPrototype = createRootPrototype();
  readonly #prototypes: readonly object[];
  readonly #mirrors = new Map<number, Mirror>();
  readonly #requests: Requests;
  #server = '';
  #isWelcome = false;
  #resolveRoot!: (root: object) => void;
  #rejectRoot!: (error: ActionError) => void;

  /** `levels` are the classes that the client knows, starting with the root's. */
  constructor(link: Link, levels: readonly Level[]) {
    this.channel = new Channel(link, this);
    this.#prototypes = levels.map((level) => createPrototype(this.#rootPrototype, level));
    this.#requests = new Requests(this.channel, this.#mirrors, levels);
    this.root = new Promise((resolve, reject) => ([this.#resolveRoot, this.#rejectRoot] = [resolve, reject]));
  }

  greet(): void {
    this.channel.post(['knock']);
  }

  #introduceTo(server: string): void {
    if (server === this.#server) return;
    this.#server = server;
    const hello = this.#requests.createEncoder(['hello', server, this.client, PROTOCOL, this.channel.lock!]);
    for (const { name, definition } of this.#requests.levels) hello.add(name, listClass(definition));
    this.channel.post(hello);
  }

  readonly resolve: Resolve = (tag, handle) => {
    if (!this.#isWelcome) return null;
    demand(tag === TAG.object, 'an object');
    const mirror = this.#find(handle);
    // If this message has crossed a release, the server still holds the object for the client.
    mirror.isReleased = false;
    mirror.count++;
    return mirror.object;
  };

  receive(notice: Notice<ToClient>, { values }: Payload): void {
    if (notice[0] === 'close') {
      if (notice[1] === this.client || (notice[1] === '' && !this.#isWelcome)) this.channel.end(notice[2]);
    } else if (this.#isWelcome) {
      this.#act(notice, values);
    } else if (notice[0] === 'ready') {
      this.#introduceTo(notice[1]);
    } else if (notice[0] === 'welcome' && notice[1] === this.client) {
      this.#isWelcome = true;
      this.channel.watchPeer(notice[2]);
    }
  }

  end(reason: string): void {
    this.#rejectRoot(new ActionError(ERR.Disconnected, `connect: ${reason}`));
    this.#requests.end(reason);
    for (const mirror of this.#mirrors.values()) mirror.subscribers?.unsubscribeAll();
    this.#mirrors.clear();
  }

  #act(notice: Notice<ToClient>, values: unknown[]): void {
    switch (notice[0]) {
      case 'answer':
        return this.#requests.answer(notice[1], notice[2] as ERR, notice[3], values);
      case 'filled':
        return this.#requests.fill(notice[1], notice[2], values[0]);
      case 'raise':
        return this.#requests.raise(notice[1], decodeException(values[0]));
      case 'root': {
        const root = mirrorOf(values[0]);
        demand(root && this.#requests.isOfClass(root, this.#requests.levels[0]!.name), 'the root');
        return this.#resolveRoot(root.object);
      }
      case 'object':
        return this.#addMirror(notice[1], notice[2]);
      case 'field': {
        const [mirror, field] = this.#findField(notice[1], notice[2]);
        const misfit = findMisfit(field.slots, values, this.#requests.isOfClass);
        return mirror.write(field, misfit ? new Fault(ERR.WrongType, misfit) : freezeDeeply(values[0]));
      }
      case 'fault': {
        const [mirror, field] = this.#findField(notice[1], notice[2]);
        return mirror.write(field, new Fault(notice[3] as ERR, notice[4]));
      }
      case 'owner': {
        const [mirror, owner] = [this.#find(notice[1]), this.#mirrors.get(notice[2])];
        demand(!owner || !wouldCycle(mirror, owner), 'an owner that the object does not own');
        return changeOwner(mirror, owner);
      }
      case 'freed': {
        const mirror = this.#take(notice[1]);
        return runListeners(() => mirror.noteFreed());
      }
      case 'gone':
        return this.#take(notice[1]).noteGone();
      case 'heard':
        return this.#hear(this.#mirrors.get(notice[1]), notice[2], notice[3], notice[4] as ERR, values);
      case 'callback':
        return this.#callBack(notice[1], notice[2], values);
      case 'forget':
        return this.#requests.loans.forget(notice[1], notice[2]);
      case 'ready':
      case 'welcome':
      case 'close':
    }
  }

  #find(handle: number): Mirror {
    const mirror = this.#mirrors.get(handle);
    demand(mirror, 'an object that has been handed over');
    return mirror;
  }

  #take(handle: number): Mirror {
    const mirror = this.#find(handle);
    this.#mirrors.delete(handle);
    return mirror;
  }

  #findField(handle: number, property: string): [Mirror, Field] {
    const mirror = this.#find(handle);
    const field = mirror.level.fieldsByKey.get(property);
    demand(field && isMirrored(field), 'a stored, readable field');
    return [mirror, field];
  }

  #addMirror(handle: number, listed: number): void {
    demand(
      !this.#mirrors.has(handle) && handle > 0 && listed >= -1 && listed < this.#requests.levels.length,
      'a new object',
    );
    const [level, prototype] = [
      this.#requests.levels[listed] ?? getBareLevel(),
      this.#prototypes[listed] ?? this.#rootPrototype,
    ];
    this.#mirrors.set(handle, new Mirror(handle, level, prototype, this.#requests));
  }

  #hear(mirror: Mirror | undefined, name: string, isMethod: boolean, code: ERR, values: unknown[]): void {
    // The object may have been released since.
    if (!mirror) return;
    const call = findNamedCall(mirror, name, isMethod);
    demand(call, 'a call that was subscribed to');
    // The server is told only now that the last subscriber has left.
    if (!((mirror.subscribed >> call.id) & 1))
      return this.channel.post(['subscribe', mirror.handle, name, isMethod, false]);
    const params = listParams(mirror, call, values);
    const fits = (value: unknown, index: number): boolean =>
      !findMisfit(params.slice(index, index + 1), [value], this.#requests.isOfClass);
    const heard = params.map((_, index) => (fits(values[index], index) ? values[index] : null));
    runListeners(() => announce(call, mirror, code, heard));
  }

  #callBack(token: number, id: number, values: unknown[]): void {
    const requests = this.#requests;
    const loan = requests.loans.find(token);
    demand(loan, 'a callback that has been sent');
    const { callback, params, results } = loan;
    const answer = new Promise((resolve) => {
      const misfit = findMisfit(params, values, this.#requests.isOfClass);
      try {
        if (misfit) throw new ActionError(ERR.WrongType, misfit);
        resolve(callback(...values.slice(0, params.length)));
      } catch (error) {
        // Locally the exception would pass through the handler to its caller.
        if (id !== 0 || !loan.request?.isOpen) throw error;
        loan.request.reject(error);
      }
    });
    if (id === 0) return void answer.catch(reportUncaught);
    answer
      .then((result) => requests.post(requests.createEncoder(['answer', id]).addSlots(results, [result])))
      .catch((error) => this.channel.post(encodeException(id, error)));
  }
}
