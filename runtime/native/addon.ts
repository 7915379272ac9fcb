// An addon, and the calls into it.
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';
import { show } from '../core/values/reader.js';
import { held } from './functions.js';
import { addonFiles } from './loading.js';
import { Message } from './message.js';
import { type Request, serveRequest, STATUS, takeException } from './requests.js';

/** What a project's generated binding says of itself. */
export interface Definitions {
  /** A hash that differs whenever the headers' code does. */
  readonly fingerprint: string;
  /** A command that builds the addon. */
  readonly command: string;
  readonly requests: () => readonly Request[];
}

interface Exports {
  readonly actiongenClasses: string;
  readonly actiongenCall: (
    message: ArrayBuffer,
    serve: Message['serve'],
    first?: Uint8Array,
    arrays?: Uint8Array[],
  ) => ArrayBuffer | undefined;
  /** Starts an async handler, unless its object is in use. An addon from before 1.2.0 lacks this. */
  readonly actiongenStart?: (message: ArrayBuffer, listener: JobListener, arrays: Uint8Array[]) => boolean;
}

/** Takes what an async handler sends: the calls of its callbacks, and at last its reply. */
export type JobListener = (message: ArrayBuffer, isReply: boolean) => void;

/** The entries that every C++ object has. parts.hpp is the other side of these. */
export const ENTRY = {
  /** Without a slot, this asks for what C++ has let go of. */
  DESTROY: 0xffff_ffff,
  /** Makes another C++ object outlive this one. */
  HOLD: 0xffff_fffe,
  STOP: 0xffff_fffd,
  FINISH: 0xffff_fffc,
} as const;
/** A message that has grown past this is not kept for the next call. */
const MOST_KEPT_BYTES = 1 << 20;

export class Addon {
  readonly #call: Exports['actiongenCall'];
  readonly #start: Exports['actiongenStart'];
  readonly #listRequests: Definitions['requests'];
  #requests: readonly Request[] | undefined;
  /**
   * A message to use again. One that is in use is not here, as writing a message may run a getter that makes a call of
   * its own.
   */
  #spare: Message | undefined;
  /** The exceptions that an addon from before 1.2.0 has been given. */
  readonly #unreleased: number[] = [];
  #lastHeld = 0;
  #willForget = false;
  /** The position of the class among the addon's. */
  readonly index: number;

  constructor(exports: unknown, { fingerprint, command, requests }: Definitions, className: string) {
    const refuse = (code: ERR, why: string): never => {
      throw new ActionError(
        code,
        `${className}Native: ${why}. Run \`npx actiongen build\`, and build the addon, as with \`${command}\``,
      );
    };
    const { actiongenClasses, actiongenCall, actiongenStart } = Object(exports) as Partial<Exports>;
    if (typeof actiongenClasses !== 'string' || !actiongenCall)
      refuse(ERR.Args, `expected the exports of an actiongen addon, got ${show(exports)}`);
    const classes = actiongenClasses!.split('\n').flatMap((line) => (line ? [line.split(' ')] : []));
    const file = addonFiles.get(exports as object);
    const addon = file ? `the addon ${file}` : 'the addon';
    if (classes.some(([, built]) => built !== fingerprint))
      refuse(ERR.WrongVersion, `${addon} was built from other definitions`);
    this.index = classes.findIndex(([name]) => name === className);
    if (this.index < 0) refuse(ERR.MissingClass, `${addon} has no ACTIONGEN_CLASS(${className}, …)`);

    this.#call = actiongenCall!;
    this.#start = actiongenStart;
    this.#listRequests = requests;
  }

  /** Whether the addon is of 1.2.0 or later, and so has the entry HOLD and says when it lets go of an exception. */
  get isCurrent(): boolean {
    return !!this.#start;
  }

  begin(slot: number, entry: number): Message {
    if (this.#lastHeld !== held.lastId) this.#forgetReleased();
    const message = this.#spare ?? this.#createMessage();
    this.#spare = undefined;
    message.startCall(slot, entry);
    return message;
  }

  /** Makes the call, and leaves its reply in `message`, to be read before any other code runs. */
  send(message: Message): void {
    const own = message.finish();
    const reply = this.#call(own, message.serve, message.first, message.arrays) ?? own;
    message.first = message.arrays = undefined;
    message.startReading(reply);
    if (message.capacity <= MOST_KEPT_BYTES) this.#spare = message;
    if (held.byId.size > 0 && !this.#willForget) this.#forgetSoon();
    const status = message.takeByte();
    if (status !== STATUS.ANSWERED) throw takeException(message, status);
  }

  /** Starts an async handler, and returns false if another handler of its object is running. */
  start(message: Message, listener: JobListener): boolean {
    return this.#start!(message.finish(), listener, message.listArrays());
  }

  #createMessage(): Message {
    const message = new Message();
    const onThrow = (id: number): void => {
      if (!this.isCurrent) this.#unreleased.push(id);
    };
    // A request comes in the call's own buffer if it fits. The reply may have outgrown that.
    message.serve = (longer) => {
      const own = message.buffer;
      try {
        message.startReading(longer ?? own);
        return serveRequest((this.#requests ??= this.#listRequests()), message, onThrow);
      } finally {
        message.startReading(own);
      }
    };
    return message;
  }

  /** Any call may have let go of a callback. This finds out once in a tick, when the call's reply has been read. */
  #forgetSoon(): void {
    this.#willForget = true;
    queueMicrotask(() => {
      this.#forgetReleased();
      for (const id of this.#unreleased.splice(0)) held.byId.delete(id);
      this.#willForget = false;
    });
  }

  /** Lets go of the callbacks and exceptions that C++ has let go of. */
  #forgetReleased(): void {
    this.#lastHeld = held.lastId;
    if (held.byId.size === 0) return;
    const message = this.begin(0, ENTRY.DESTROY);
    this.send(message);
    for (let left = message.takeCount(); left > 0; left--) held.byId.delete(message.takeCount());
  }
}
