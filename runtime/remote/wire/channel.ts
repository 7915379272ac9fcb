// One side of a connection: it gathers each tick's notices into a message, checks those that arrive, and ends once.
import { attempt } from '../../core/errors.js';
import { Decoder, type Payload, type Resolve } from './decoder.js';
import { Encoder, joinNotices, type Written } from './encoder.js';
import { holdLock, watchLock } from './locks.js';
import type { Link } from './ports.js';
import type { Notice, Shapes } from './protocol.js';

/** The client or the server, as its channel sees it. */
export interface Party<In> {
  readonly shapes: Shapes<In>;
  readonly resolve: Resolve;
  /** The name of the connection, once it has one. */
  readonly client: string;
  /** Called when the channel has opened. */
  greet(): void;
  /** Acts on a notice. An exception closes the connection. */
  receive(notice: Notice<In>, payload: Payload): void;
  /** Returns all that is to be sent now, given the notices that have been posted. */
  complete?(posted: Written[]): Written[];
  /** Called when the channel has closed. */
  end(reason: string): void;
}

/** A peer's last messages can arrive after its lock is released. They get this many milliseconds. */
const LAST_WORDS = 50;
/** A reason for closing is cut to this many characters, as it may quote the peer. */
const LONGEST_REASON = 1000;

const toReason = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));

export class Channel<In, Out> {
  /** Why the channel has closed, if it has. */
  reason: string | undefined;
  /** Resolves to `reason`. */
  readonly closed: Promise<string>;
  /** The name of this side's lock. It is undefined until the channel has opened. */
  lock: string | undefined;
  readonly #link: Link;
  readonly #party: Party<In>;
  #resolveClosed!: (reason: string) => void;
  #stopListening: unknown;
  #posted: Written[] = [];
  #isScheduled = false;
  #isFlushing = false;

  constructor(link: Link, party: Party<In>) {
    this.#link = link;
    this.#party = party;
    this.closed = new Promise((resolve) => (this.#resolveClosed = resolve));
  }

  open(): void {
    const greet = (lock: string): void => {
      this.lock = lock;
      this.#party.greet();
    };
    if (this.#link.needsLock) void holdLock(this.closed).then(greet);
    else greet('');
    this.#stopListening = this.#link.listen(
      (message) => this.#receive(message),
      (cause) =>
        this.end(typeof cause === 'string' || cause instanceof Error ? toReason(cause) : 'the port has closed'),
    );
    if (this.reason !== undefined) this.#unlisten();
  }

  /** Ends the connection when the peer, which holds the lock `name`, dies. */
  watchPeer(name: string): void {
    if (!this.lock) return;
    watchLock(name, this.closed, () => setTimeout(() => this.end('the other side has ended'), LAST_WORDS));
  }

  /** Queues a notice for the next message. It throws an `ActionError` if the notice is too large. */
  post(notice: Notice<Out> | Encoder<Out>): void {
    if (this.reason !== undefined) return;
    this.#posted.push((notice instanceof Encoder ? notice : new Encoder(notice)).finish());
    this.schedule();
  }

  /** Has `flush` called in a microtask. */
  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    void Promise.resolve().then(() => {
      this.#isScheduled = false;
      this.flush();
    });
  }

  flush(): void {
    if (this.reason !== undefined || this.#isFlushing) return;
    this.#isFlushing = true;
    const posted = this.#posted;
    this.#posted = [];
    const fail = (error: unknown): void => this.end(`the port has failed: ${toReason(error)}`);
    try {
      for (const message of joinNotices(this.#party.complete?.(posted) ?? posted)) {
        const sending = this.#link.send(message);
        if (sending instanceof Promise) sending.catch(fail);
      }
    } catch (error) {
      fail(error);
    }
    this.#isFlushing = false;
  }

  /** Sends a notice by itself, ahead of any that are queued. */
  sendNow(notice: Notice<Out>): void {
    // A port that fails now has failed for `flush` too, or has nothing left to carry.
    new Promise((resolve) => resolve(this.#link.send(JSON.stringify(new Encoder(notice).items)))).catch(() => {});
  }

  /** Sends what is queued, tells the peer, and ends the connection. The port itself stays open. */
  close(reason: string): void {
    this.flush();
    if (this.reason !== undefined) return;
    const brief = reason.slice(0, LONGEST_REASON);
    this.end(brief);
    this.sendNow(['close', this.#party.client, brief] as never);
  }

  /** Ends the connection without a word to the peer. */
  end(reason: string): void {
    if (this.reason !== undefined) return;
    this.reason = reason;
    this.#posted = [];
    this.#unlisten();
    this.#party.end(reason);
    this.#resolveClosed(reason);
  }

  #unlisten(): void {
    if (typeof this.#stopListening === 'function') attempt([], this.#stopListening as () => void);
  }

  #receive(message: unknown): void {
    // What arrives before the channel has opened is asked for again by the greeting.
    if (this.lock === undefined || this.reason !== undefined) return;
    try {
      const decoder = new Decoder(message, this.#party.shapes, this.#party.resolve);
      while (this.reason === undefined) {
        const notice = decoder.readNotice();
        if (!notice) return;
        this.#party.receive(notice, decoder.payload);
      }
    } catch (error) {
      this.close(`a message was malformed: ${toReason(error)}`);
    }
  }
}
