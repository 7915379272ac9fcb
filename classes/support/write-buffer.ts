import { ERR } from 'actiongen/runtime';
import { withFiles } from './files.js';

export const BUFFER_BYTES = 64 * 1024;

/** Buffers that hold data. They are written out when the process exits, should their Files never be freed. */
const unwritten = new Set<WriteBuffer>();
const drainAll = (): void => unwritten.forEach((buffer) => buffer.drain());

function drainInTime(): void {
  process.on('exit', drainAll);
  // A worker thread can be stopped with no exit event, so there nothing stays in a buffer once the running code is done.
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) void Promise.resolve().then(drainAll);
}

/** Writes out what any File has buffered for one file. */
export function drainFile(identity: string): ERR {
  const errors = [...unwritten].filter((buffer) => buffer.identity === identity).map((buffer) => buffer.drain());
  return errors.find((error) => error !== ERR.Okay) ?? ERR.Okay;
}

/** Writes at a position until all is written or the system refuses. */
export function writeAt(descriptor: number, bytes: Uint8Array, position: number): [error: ERR, count: number] {
  let count = 0;
  const error = withFiles((fs) => {
    while (count < bytes.length)
      count += fs.writeSync(descriptor, bytes, count, bytes.length - count, position + count);
  });
  return [error, count];
}

/** One run of bytes that is waiting to be written to an open file. */
export class WriteBuffer {
  /** The same for every buffer of one file. */
  readonly identity: string;
  readonly #descriptor: number;
  #bytes: Uint8Array | undefined;
  #length = 0;
  /** Where in the file the run belongs. */
  #position = 0;

  constructor(descriptor: number, identity: string) {
    this.identity = identity;
    this.#descriptor = descriptor;
  }

  /** Where in the file the run ends, or 0 if there is none. */
  get end(): number {
    return this.#length > 0 ? this.#position + this.#length : 0;
  }

  /** Takes `bytes` if they fit and carry on from what it holds. */
  append(bytes: Uint8Array, position: number): boolean {
    if (this.#length + bytes.length > BUFFER_BYTES || (this.#length > 0 && position !== this.end)) return false;
    if (this.#length === 0) this.#position = position;
    (this.#bytes ??= new Uint8Array(BUFFER_BYTES)).set(bytes, this.#length);
    this.#length += bytes.length;
    if (unwritten.size === 0) drainInTime();
    unwritten.add(this);
    return true;
  }

  /** Writes what it holds. Whatever the system refuses is kept for another try. */
  drain(): ERR {
    const [error, count] = writeAt(
      this.#descriptor,
      this.#bytes?.subarray(0, this.#length) ?? new Uint8Array(),
      this.#position,
    );
    this.#bytes?.copyWithin(0, count, this.#length);
    this.#position += count;
    this.#length -= count;
    if (this.#length === 0) this.discard();
    return error;
  }

  discard(): void {
    this.#length = 0;
    if (unwritten.delete(this) && unwritten.size === 0) process.off('exit', drainAll);
  }
}
