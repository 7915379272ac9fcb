import { ActionObject, type DATA, ERR, type POS } from 'actiongen/runtime';
import { FileMixin, FL } from '../generated/classes/index.js';
import { type FeedBuffer, writeAll, writeFeed } from './support/feeds.js';
import { withFiles } from './support/files.js';
import { seekPosition } from './support/seek.js';
import { BUFFER_BYTES, drainFile, writeAt, WriteBuffer } from './support/write-buffer.js';
import { register } from './support/register.js';

/** The File that has locked each file, by device and inode, so that another path to it makes no difference. */
const lockHolders = new Map<string, File>();
const identityOf = ({ dev, ino }: { dev: bigint; ino: bigint }): string => `${dev}:${ino}`;

export class File extends FileMixin(ActionObject) {
  #descriptor = -1;
  #identity = '';
  /** Path, made absolute at Init so that a later change of directory does not matter. */
  #location = '';
  #buffer: WriteBuffer | undefined;
  /** Whether the client has been told that what is now buffered could not be written. */
  #warned = false;

  protected onInit(): ERR {
    if (!this._path) return ERR.MissingPath;
    this._flags = this._flags & FL.NEW ? this._flags | FL.WRITE : this._flags || FL.READ;
    const error = withFiles((fs, path) => {
      const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants;
      this.#location = path.resolve(this._path);
      const existing = fs.statSync(this.#location, { bigint: true, throwIfNoEntry: false });
      if (existing?.isDirectory() || existing?.isFIFO()) return ERR.ExpectedFile;
      if (existing && this._flags & FL.NEW && lockHolders.has(identityOf(existing))) return ERR.Locked;

      const access = this._flags & FL.WRITE ? (this._flags & FL.READ ? O_RDWR : O_WRONLY) : O_RDONLY;
      this.#close();
      this.#descriptor = fs.openSync(this.#location, this._flags & FL.NEW ? access | O_CREAT | O_TRUNC : access);
      this.#identity = identityOf(fs.fstatSync(this.#descriptor, { bigint: true }));
      this.#buffer = new WriteBuffer(this.#descriptor, this.#identity);
      return ERR.Okay;
    });
    return error || this.onQuery();
  }

  protected onFreeWarning(): ERR {
    const warned = this.#warned;
    return this.#drain() && !warned ? ERR.InUse : ERR.Okay;
  }

  protected onFree(): ERR {
    const error = this.#drain();
    if (this._locks > 0) lockHolders.delete(this.#identity);
    return this.#close() || error;
  }

  protected onRead(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    const [error, count] = this.#readAt(buffer.subarray(0, length), this._position);
    this._position += count;
    return [error, count];
  }

  protected onWrite(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    const refusal = this.#whyNotWritable();
    if (refusal || length === 0) return refusal;
    const [error, count] = this.#writeAt(buffer.subarray(0, length), this._position);
    if (count === 0) return error;
    this._position += count;
    this._size = Math.max(this._size, this._position);
    return [ERR.Okay, count];
  }

  protected onSeek(offset: number, origin: POS): ERR {
    const error = this.#measure();
    if (!error) this._position = seekPosition(offset, origin, this._position, this._size);
    return error;
  }

  protected onFlush(): ERR {
    if (!(this._flags & FL.WRITE)) return ERR.Okay;
    // A device has nothing to sync, and says so with an error.
    return (
      this.#drain() ||
      withFiles((fs) => void (fs.fstatSync(this.#descriptor).isFile() && fs.fsyncSync(this.#descriptor)))
    );
  }

  protected onClear(): ERR {
    const error =
      this.#whyNotWritable() || (this._locks > 0 ? ERR.Locked : withFiles((fs) => fs.ftruncateSync(this.#descriptor)));
    if (error) return error;
    this.#buffer?.discard();
    this._position = this._size = 0;
    return ERR.Okay;
  }

  protected onReset(): ERR {
    const error = this.#drain();
    if (!error) this._position = 0;
    return error;
  }

  protected onRename(name: string): ERR {
    if (lockHolders.has(this.#identity)) return ERR.Locked;
    const error = name ? this.#checkLocation() : ERR.InvalidPath;
    if (error) return error;
    return withFiles((fs, path) => {
      const location = path.resolve(path.dirname(this.#location), name);
      const existing = fs.lstatSync(location, { bigint: true, throwIfNoEntry: false });
      // Where case is ignored, a name that differs only in case finds this very file.
      const isItself =
        existing && identityOf(existing) === this.#identity && location.toLowerCase() === this.#location.toLowerCase();
      if (existing && !isItself) return ERR.FileExists;
      fs.renameSync(this.#location, location);
      this.#location = location;
      this._path = path.isAbsolute(name) ? name : path.join(path.dirname(this._path), name);
      return ERR.Okay;
    });
  }

  protected onQuery(): ERR {
    const error = this.#checkLocation() || this.#measure();
    return error || withFiles((fs) => void (this._modified = fs.fstatSync(this.#descriptor).mtimeMs));
  }

  protected onLock(): ERR {
    // What was written before the lock must not reach the file during it.
    const error = this.#isLockedByAnother() ? ERR.Locked : drainFile(this.#identity);
    if (error) return error;
    lockHolders.set(this.#identity, this);
    this._locks++;
    return ERR.Okay;
  }

  protected onUnlock(): ERR {
    if (this._locks === 0) return ERR.NotLocked;
    if (--this._locks === 0) lockHolders.delete(this.#identity);
    return this.#drain();
  }

  protected onCopyData(dest: ActionObject): ERR {
    if (dest instanceof File && dest.#identity === this.#identity) return ERR.IdenticalPaths;
    const measured = this.#measure();
    if (measured) return measured;
    const size = this._size;
    const chunk = new Uint8Array(BUFFER_BYTES);
    for (let position = 0; ;) {
      const [failure, count] = this.#readAt(chunk.subarray(0, size - position), position);
      const error = failure || writeAll(dest, chunk.subarray(0, count));
      position += count;
      if (error || count === 0 || position >= size) return error;
    }
  }

  protected onDataFeed(_sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    return writeFeed(this, datatype, buffer, size);
  }

  /** FileNotFound if Path no longer leads to the file that is open, as after a log has been rotated. */
  #checkLocation(): ERR {
    return withFiles((fs) =>
      identityOf(fs.statSync(this.#location, { bigint: true })) === this.#identity ? ERR.Okay : ERR.FileNotFound,
    );
  }

  #isLockedByAnother(): boolean {
    return (lockHolders.get(this.#identity) ?? this) !== this;
  }

  #whyNotWritable(): ERR {
    if (!(this._flags & FL.WRITE)) return ERR.FileWriteFlag;
    return this.#isLockedByAnother() ? ERR.Locked : ERR.Okay;
  }

  #readAt(bytes: Uint8Array, position: number): [ERR, number] {
    if (!(this._flags & FL.READ)) return [ERR.FileReadFlag, 0];
    let count = 0;
    const error =
      this.#drain() ||
      withFiles((fs) => void (count = fs.readSync(this.#descriptor, bytes, 0, bytes.length, position)));
    return [error, count];
  }

  #writeAt(bytes: Uint8Array, position: number): [ERR, number] {
    if (!this.#buffer?.append(bytes, position)) {
      const error = this.#drain();
      if (error) return [error, 0];
      if (!this.#buffer?.append(bytes, position)) return writeAt(this.#descriptor, bytes, position);
    }
    this.#warned = false;
    return [ERR.Okay, bytes.length];
  }

  #drain(): ERR {
    const error = this.#buffer?.drain() ?? ERR.Okay;
    this.#warned = error !== ERR.Okay;
    return error;
  }

  /** Updates Size, which another process may have changed. */
  #measure(): ERR {
    return withFiles((fs) => void (this._size = Math.max(fs.fstatSync(this.#descriptor).size, this.#buffer?.end ?? 0)));
  }

  #close(): ERR {
    const descriptor = this.#descriptor;
    this.#buffer?.discard();
    this.#descriptor = -1;
    return descriptor < 0 ? ERR.Okay : withFiles((fs) => fs.closeSync(descriptor));
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
File = register('File', File);
