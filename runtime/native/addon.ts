// An addon, and the calls into it.
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';
import { show } from '../core/values/reader.js';
import { int32 } from './codecs.js';
import { functions } from './functions.js';
import { Message } from './message.js';
import { type Request, serveRequest, STATUS } from './requests.js';

/** What a project's generated binding says of itself. */
export interface Definitions {
  /** A hash that differs whenever the headers' code does. */
  readonly fingerprint: string;
  /** A command that builds the addon. */
  readonly command: string;
  readonly requests: () => readonly Request[];
}

type Serve = (request: ArrayBuffer) => ArrayBuffer;

interface Exports {
  readonly actiongenClasses: string;
  readonly actiongenCall: (
    message: ArrayBuffer,
    serve: Serve,
    first?: Uint8Array,
    arrays?: Uint8Array[],
  ) => ArrayBuffer | undefined;
}

/**
 * A special entry. With a slot it destroys that C++ object, and without one it asks for the functions that C++ has let
 * go.
 */
export const LAST_ENTRY = 0xffff_ffff;
/** A message that has grown past this is not kept for the next call. */
const MOST_KEPT_BYTES = 1 << 20;

/** The file of each addon that `loadAddon` has found. */
const files = /* @__PURE__ */ new WeakMap<object, string>();

export class Addon {
  readonly #call: Exports['actiongenCall'];
  readonly #serve: Serve;
  /**
   * A message to use again. One that is in use is not here, as writing a message may run a getter that makes a call of
   * its own.
   */
  #spare: Message | undefined;
  /** What TypeScript has thrown during the calls under way. */
  readonly #thrown: unknown[] = [];
  #lastFunction = 0;
  /** The position of the class among the addon's. */
  readonly index: number;

  constructor(exports: unknown, { fingerprint, command, requests }: Definitions, className: string) {
    const refuse = (code: ERR, why: string): never => {
      throw new ActionError(
        code,
        `${className}Native: ${why}. Run \`npx actiongen build\`, and build the addon, as with \`${command}\``,
      );
    };
    const { actiongenClasses, actiongenCall } = Object(exports) as Partial<Exports>;
    if (typeof actiongenClasses !== 'string' || !actiongenCall)
      refuse(ERR.Args, `expected the exports of an actiongen addon, got ${show(exports)}`);
    const classes = actiongenClasses!.split('\n').flatMap((line) => (line ? [line.split(' ')] : []));
    const addon = files.get(exports as object) ?? 'the addon';
    if (classes.some(([, built]) => built !== fingerprint))
      refuse(ERR.WrongVersion, `${addon} was built from other definitions`);
    this.index = classes.findIndex(([name]) => name === className);
    if (this.index < 0) refuse(ERR.MissingClass, `${addon} has no ACTIONGEN_CLASS(${className}, …)`);

    let list: readonly Request[] | undefined;
    this.#call = actiongenCall!;
    this.#serve = (request) => serveRequest((list ??= requests()), request, this.#thrown);
  }

  begin(slot: number, entry: number): Message {
    if (this.#lastFunction !== functions.lastId) this.forgetFunctions();
    const message = this.#spare ?? new Message();
    this.#spare = undefined;
    message.startCall(slot, entry);
    return message;
  }

  /** Makes the call, and leaves its reply in `message`, to be read before any other code runs. */
  send(message: Message): void {
    const earlier = this.#thrown.length;
    const longer = this.#call(message.finish(), this.#serve, message.first, message.arrays);
    message.first = message.arrays = undefined;
    if (longer) message.use(longer);
    if (message.capacity <= MOST_KEPT_BYTES) this.#spare = message;
    const status = message.takeByte();
    if (status !== STATUS.ANSWERED || this.#thrown.length !== earlier) this.#settle(message, status, earlier);
  }

  #settle(message: Message, status: number, earlier: number): void {
    const thrown = this.#thrown.splice(earlier);
    if (status === STATUS.ANSWERED) return;
    const code = int32.take(message) as ERR;
    const text = message.takeText();
    const index = status === STATUS.RETHROWS ? message.takeCount() - earlier : -1;
    throw index in thrown ? thrown[index] : new ActionError(code, text);
  }

  /** Lets go of the callbacks that C++ has let go of. */
  forgetFunctions(): void {
    this.#lastFunction = functions.lastId;
    if (functions.held.size === 0) return;
    const message = this.begin(0, LAST_ENTRY);
    this.send(message);
    for (let left = message.takeCount(); left > 0; left--) functions.held.delete(message.takeCount());
  }
}

/**
 * Loads an addon from `path` in the nearest folder above `from` that has it, so that source and compiled code find the
 * same.
 *
 * @example
 * export class Counter extends CounterNative(ActionObject, loadAddon(import.meta.url)) {}
 */
export function loadAddon(from: string, path = 'build/addon.node'): unknown {
  const node = globalThis.process;
  if (!node?.getBuiltinModule) throw new ActionError(ERR.NoSupport, 'A native class needs Node');
  const { dirname, resolve } = node.getBuiltinModule('node:path');
  const start = from.startsWith('file:') ? node.getBuiltinModule('node:url').fileURLToPath(from) : resolve(from);
  for (let below = start; dirname(below) !== below; below = dirname(below)) {
    const file = resolve(dirname(below), path);
    if (!node.getBuiltinModule('node:fs').existsSync(file)) continue;
    const exports = node.getBuiltinModule('node:module').createRequire(file)(file) as object;
    files.set(exports, `the addon ${file}`);
    return exports;
  }
  throw new ActionError(
    ERR.FileNotFound,
    `There is no ${path} above ${start}. Build the addon, as actiongen's docs/native.md shows`,
  );
}
