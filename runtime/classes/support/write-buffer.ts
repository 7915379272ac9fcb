import { withFiles } from './file-system.js';
import type { FileUsers, Unwritten } from './file-users.js';
import { catchRefusal, Refusal } from './refusal.js';

export const BUFFER_BYTES = 64 * 1024;

/** Buffers that hold data. They are written out when the process exits, should their Files never be freed. */
const waiting = new Set<WriteBuffer>();

/** Reports lost data on stderr and in the exit code, when there is no caller left to tell. */
export function reportLoss({ message }: Refusal): void {
  process.stderr.write(`actiongen: what a File had buffered could not be written. ${message}\n`);
  process.exitCode ||= 1;
}

function drainAtExit(): void {
  for (const buffer of waiting) {
    const outcome = catchRefusal(() => buffer.drain());
    if (outcome instanceof Refusal) reportLoss(outcome);
  }
}

/**
 * Drains every buffer on a worker thread. A failure ends the worker, and so reaches whoever started it. `$isLoss` keeps
 * `actionThread` from taking it for a warning.
 */
function drainOnWorker(): void {
  for (const buffer of waiting) {
    const outcome = catchRefusal(() => buffer.drain());
    if (outcome instanceof Refusal) throw Object.assign(outcome, { $isLoss: true });
  }
}

function scheduleDrain(): void {
  process.on('exit', drainAtExit);
  // A worker thread can be stopped with no exit event, so there nothing stays in a buffer once the running code is
  // done.
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) queueMicrotask(drainOnWorker);
}

/** Whether the exit listeners are running, so that a new one would not be called. Node has no public way to tell. */
const isExiting = (): boolean => !!Reflect.get(process, '_exiting');

/** Buffers what is written to an open file. One run of bytes may wait in it. */
export class WriteBuffer implements Unwritten {
  readonly #descriptor: number;
  readonly #users: FileUsers;
  readonly #path: () => string;
  #bytes: Uint8Array | undefined;
  #length = 0;
  /** Where in the file the run belongs. */
  #position = 0;
  /** Whether a call of its own File has been told that the run cannot be written. */
  wasReported = false;

  constructor(descriptor: number, users: FileUsers, path: () => string) {
    this.#descriptor = descriptor;
    this.#users = users;
    this.#path = path;
  }

  /** Where in the file the run ends, or 0 if there is none. */
  get end(): number {
    return this.#length > 0 ? this.#position + this.#length : 0;
  }

  /** Writes or buffers the bytes. Returns how many it took, and refuses if that is none. */
  write(bytes: Uint8Array, position: number): number {
    const carriesOn = position === this.end && this.#length + bytes.length <= BUFFER_BYTES;
    if (this.#users.unwritten !== this || !carriesOn) this.drainFile();
    if (bytes.length > BUFFER_BYTES || isExiting()) {
      this.flush();
      return this.#writeNow(bytes, position);
    }
    if (this.#length === 0) {
      if (waiting.size === 0) scheduleDrain();
      waiting.add(this);
      this.#users.unwritten = this;
      this.#position = position;
    }
    (this.#bytes ??= new Uint8Array(BUFFER_BYTES)).set(bytes, this.#length);
    this.#length += bytes.length;
    this.wasReported = false;
    return bytes.length;
  }

  /** Drains the buffer for a call of its own File, whose caller hears of a failure. */
  flush(): void {
    this.wasReported = true;
    this.drain();
  }

  /** Writes what waits for this file, whichever File holds it. */
  drainFile(): void {
    if (this.#users.unwritten === this) this.flush();
    else this.#users.unwritten?.drain();
  }

  /** Writes what the buffer holds. Whatever the system refuses is kept for another try. */
  drain(): void {
    while (this.#length > 0) {
      const count = this.#writeNow(this.#bytes!.subarray(0, this.#length), this.#position);
      this.#bytes!.copyWithin(0, count, this.#length);
      this.#position += count;
      this.#length -= count;
    }
    this.discard();
  }

  discard(): void {
    this.#length = 0;
    this.wasReported = false;
    if (this.#users.unwritten === this) this.#users.unwritten = undefined;
    if (waiting.delete(this) && waiting.size === 0) process.off('exit', drainAtExit);
  }

  #writeNow(bytes: Uint8Array, position: number): number {
    let count = 0;
    const outcome = catchRefusal(() =>
      withFiles(this.#path(), (fs) => {
        while (count < bytes.length)
          count += fs.writeSync(this.#descriptor, bytes, count, bytes.length - count, position + count);
      }),
    );
    if (count === 0 && outcome instanceof Refusal) throw outcome;
    return count;
  }
}
