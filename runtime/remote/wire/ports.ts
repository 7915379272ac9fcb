// Gives every kind of port one form.
import { ERR } from '../../../generated/errors.js';
import { ActionError } from '../../core/errors.js';
import { show } from '../../core/values/reader.js';

/** A transport of your own. It has to deliver each message whole, once and in order. */
export interface CustomPort {
  send(message: string): unknown;
  /** Starts delivering messages. Call `onClose` if the transport ends. It may return the function that stops it. */
  listen(onMessage: (message: unknown) => void, onClose: (reason?: unknown) => void): unknown;
}

/** A MessagePort or a Worker of Node or a browser, a worker's `self`, a child process, `process`, or a `CustomPort`. */
export type Port =
  | CustomPort
  | { postMessage(message: string): unknown }
  | { readonly connected: boolean; send?(message: string): unknown };

/** A port in the form that a channel uses. */
export interface Link extends CustomPort {
  /** Whether the port is a browser's, which does not say when its other side dies. */
  readonly needsLock?: boolean;
}

type Listeners = Readonly<Record<string, (value: never) => void>>;

interface Emitter {
  on(event: string, listener: unknown): void;
  off(event: string, listener: unknown): void;
}

interface NodePort extends Emitter {
  postMessage(message: string): void;
  readonly threadId?: number;
  hasRef?(): boolean;
  ref(): void;
  unref(): void;
}

interface NodeProcess extends Emitter {
  send(message: string, onSent: () => void): void;
  readonly connected: boolean;
}

interface WebPort {
  postMessage(message: string): void;
  addEventListener(event: string, listener: unknown): void;
  removeEventListener(event: string, listener: unknown): void;
  start?(): void;
}

function addListeners(emitter: Emitter, listeners: Listeners): () => void {
  for (const [event, listener] of Object.entries(listeners)) emitter.on(event, listener);
  return () => {
    for (const [event, listener] of Object.entries(listeners)) emitter.off(event, listener);
  };
}

/** Whether a Worker or a MessagePort of Node has ended. A closed port shows it only in that `ref` has no effect. */
function hasEnded(port: NodePort): boolean {
  if (port.hasRef?.() !== false) return port.threadId === -1;
  port.ref();
  const isClosed = !port.hasRef();
  port.unref();
  return isClosed;
}

const linkNodePort = (port: NodePort): Link => ({
  send: (message) => port.postMessage(message),
  listen(onMessage, onClose) {
    let failure = '';
    if (hasEnded(port)) onClose();
    return addListeners(port, {
      message: onMessage,
      messageerror: onMessage,
      close: () => onClose(),
      // A worker's last messages arrive between its error and its exit.
      error: (error: Error | undefined) => (failure = `: ${error?.message}`),
      exit: (code: number) => onClose(`the worker has ended with code ${code}${failure}`),
    });
  },
});

const linkProcess = (port: NodeProcess): Link => ({
  // With a callback, a message that fails is no 'error' event. A 'disconnect' follows it.
  send: (message) => port.send(message, () => {}),
  listen(onMessage, onClose) {
    const disconnect = (): void => onClose('the other process has ended or disconnected');
    if (!port.connected) disconnect();
    return addListeners(port, { message: onMessage, disconnect, error: onClose });
  },
});

const linkWebPort = (port: WebPort): Link => ({
  needsLock: true,
  send: (message) => port.postMessage(message),
  listen(onMessage, onClose) {
    let hasSpoken = false;
    const stop = addListeners(
      { on: port.addEventListener.bind(port), off: port.removeEventListener.bind(port) },
      {
        message({ data }: { data: unknown }) {
          hasSpoken = true;
          onMessage(data);
        },
        messageerror: onMessage,
        close: () => onClose(),
        // A Web Worker outlives an uncaught exception, so an error ends only one that has not started.
        error({ message = 'its script did not load' }: { message?: string }) {
          if (!hasSpoken && 'terminate' in port) onClose(`the worker has failed to start: ${message}`);
        },
      },
    );
    port.start?.();
    return stop;
  },
});

/** Returns the link for a port. It throws an `ActionError` in the name of `caller` for anything else. */
export function linkPort(caller: string, port: unknown): Link {
  const has = (...methods: string[]): boolean =>
    methods.every((name) => typeof (port as Record<string, unknown> | null | undefined)?.[name] === 'function');
  if (has('send', 'listen')) return port as CustomPort;
  if (has('postMessage', 'on', 'off')) return linkNodePort(port as NodePort);
  if (has('postMessage', 'addEventListener')) return linkWebPort(port as WebPort);
  if (has('send', 'on', 'off')) return linkProcess(port as NodeProcess);
  const given = has('kill') ? 'a process that was not started by `fork`' : show(port);
  throw new ActionError(ERR.Args, `${caller}: expected a port, a worker, a process or { send, listen }, got ${given}`);
}
