import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import { ActionError, ActionObject, type DATA, ERR, isRestoring, type POS } from 'actiongen/runtime';
import { FileMixin, FL } from '../../generated/classes/index.js';
import { type FeedBuffer, finishCopy, writeFeed, writeWhole } from './support/feeds.js';
import { identityOf, withFiles } from './support/file-system.js';
import { type FileUsers, findUsers, removeUser, usersOf, warnReaders } from './support/file-users.js';
import { runHandlerBody, catchRefusal, Refusal, refuse } from './support/refusal.js';
import { register } from './support/register.js';
import { seekPosition } from './support/seek.js';
import { BUFFER_BYTES, reportLoss, WriteBuffer } from './support/write-buffer.js';

export class File extends FileMixin(ActionObject) {
  #descriptor = -1;
  #identity = '';
  /** Path, made absolute at Init so that a later change of directory does not matter. */
  #location = '';
  #users: FileUsers | undefined;
  #buffer: WriteBuffer | undefined;

  protected override $save(): unknown {
    throw new ActionError(ERR.NoSupport, 'an open file cannot be saved. Leave it out with the option `skip`');
  }

  protected onInit(): ERR {
    // Data from outside could otherwise empty any file.
    if (isRestoring(this)) return this.$fail(ERR.InvalidState, 'a File cannot be restored');
    if (!this._path) return this.$fail(ERR.MissingPath, 'a File needs a path');
    this._flags = this._flags & FL.NEW ? this._flags | FL.WRITE : this._flags || FL.READ;
    const error = this.#handle((fs, path) => {
      const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT } = fs.constants;
      this.#location = path.resolve(this._path);
      const existing = fs.statSync(this.#location, { bigint: true, throwIfNoEntry: false });
      if (existing?.isDirectory() || existing?.isFIFO()) this.#refuse(ERR.ExpectedFile, 'it is a folder or a pipe');
      const isNew = !!(this._flags & FL.NEW);
      if (existing && isNew) this.#demandNoLock(findUsers(identityOf(existing)));

      const writeAccess = this._flags & FL.READ ? O_RDWR : O_WRONLY;
      const access = this._flags & FL.WRITE ? writeAccess : O_RDONLY;
      this.#close();
      this.#descriptor = fs.openSync(this.#location, isNew ? access | O_CREAT : access);
      this.#identity = identityOf(fs.fstatSync(this.#descriptor, { bigint: true }));
      this.#users = usersOf(this.#identity);
      this.#users.open.add(this);
      this.#buffer = new WriteBuffer(this.#descriptor, this.#users, () => this._path);
      if (isNew && existing?.isFile()) this.#empty(fs);
    });
    return error || this.onQuery();
  }

  protected onFreeWarning(): ERR {
    if (this.collecting() || this.#buffer?.wasReported) return ERR.Okay;
    return runHandlerBody(this, () => this.#buffer?.flush()) ? ERR.InUse : ERR.Okay;
  }

  protected onFree(): ERR {
    const wasTold = this.#buffer?.wasReported;
    const outcome = catchRefusal(() => this.#buffer?.flush());
    if (outcome instanceof Refusal && !wasTold) reportLoss(outcome);
    return runHandlerBody(this, () => this.#close());
  }

  protected onRead(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    let count = 0;
    const error = runHandlerBody(this, () => {
      count = this.#readAt(buffer.subarray(0, length), this._position);
    });
    this._position += count;
    return [error, count];
  }

  protected onWrite(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    let count = 0;
    const error = runHandlerBody(this, () => {
      this.#demandWritable();
      if (length === 0) return;
      count = this.#buffer!.write(buffer.subarray(0, length), this._position);
      this._position += count;
      this._size = Math.max(this._size, this._position);
    });
    return [error, count];
  }

  protected onSeek(offset: number, origin: POS): ERR {
    return this.#handle((fs) => {
      this.#measure(fs);
      this._position = seekPosition(offset, origin, this._position, this._size);
    });
  }

  protected onFlush(): ERR {
    if (!(this._flags & FL.WRITE)) return ERR.Okay;
    return this.#handle((fs) => {
      this.#buffer?.flush();
      // A device has nothing to sync, and says so with an error.
      if (fs.fstatSync(this.#descriptor).isFile()) fs.fsyncSync(this.#descriptor);
    });
  }

  protected onClear(): ERR {
    return this.#handle((fs) => {
      this.#demandWritable();
      this.#demandNoLock(this.#users);
      this.#empty(fs);
      this._position = this._size = 0;
    });
  }

  protected onReset(): ERR {
    return runHandlerBody(this, () => {
      this.#buffer?.flush();
      this._position = 0;
    });
  }

  protected onRename(name: string): ERR {
    return this.#handle((fs, path) => {
      this.#demandNoLock(this.#users);
      if (!name) this.#refuse(ERR.InvalidPath, 'its new name would be empty');
      this.#demandInPlace(fs);
      const location = path.resolve(path.dirname(this.#location), name);
      const existing = fs.lstatSync(location, { bigint: true, throwIfNoEntry: false });
      // Where case is ignored, a name that differs only in case finds this very file.
      const isItself =
        existing && identityOf(existing) === this.#identity && location.toLowerCase() === this.#location.toLowerCase();
      if (existing && !isItself) this.#refuse(ERR.FileExists, `there already is a ${name}`);
      withFiles(`${this._path} to ${name}`, () => fs.renameSync(this.#location, location));
      this.#location = location;
      this._path = path.isAbsolute(name) ? name : path.join(path.dirname(this._path), name);
    });
  }

  // See release-1.0.ts.
  protected onHide<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onHide<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onHide(): ERR {
    return this.#changeName((name) => name.replace(/^(?!\.)/, '.'));
  }

  protected onShow<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onShow<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onShow(): ERR {
    return this.#changeName((name) => name.replace(/^\.+/, ''));
  }

  protected onQuery(): ERR {
    return this.#handle((fs) => {
      this.#demandInPlace(fs);
      this.#measure(fs);
      this._modified = fs.fstatSync(this.#descriptor).mtimeMs;
    });
  }

  protected onLock(): ERR {
    return runHandlerBody(this, () => {
      if (this._locks === 0) this.#demandNoLock(this.#users);
      // What was written before the lock must not reach the file during it.
      this.#buffer!.drainFile();
      this.#users!.lockHolder = this;
      this._locks++;
    });
  }

  protected onUnlock(): ERR {
    if (this._locks === 0) return this.$fail(ERR.NotLocked, `${this._path}: this File has not locked it`);
    if (--this._locks === 0) this.#users!.lockHolder = undefined;
    return runHandlerBody(this, () => this.#buffer?.flush());
  }

  protected onCopyData(dest: ActionObject): ERR {
    return runHandlerBody(this, () => {
      if (dest instanceof File && dest.#identity === this.#identity)
        this.#refuse(ERR.IdenticalPaths, 'it cannot be copied onto itself');
      const isDevice = withFiles(this._path, (fs) => fs.fstatSync(this.#descriptor).isCharacterDevice());
      const chunk = new Uint8Array(BUFFER_BYTES);
      // Size is no guide: the files under /proc claim to be empty.
      for (let position = 0, count = -1; count !== 0; position += count) {
        count = this.#readAt(chunk, position);
        if (count > 0 && isDevice) this.#refuse(ERR.ExpectedFile, 'it is a device, whose data may have no end');
        if (count > 0 || position === 0) writeWhole(dest, chunk.subarray(0, count));
      }
      finishCopy(dest);
    });
  }

  protected onDataFeed(_sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    return writeFeed(this, datatype, buffer, size);
  }

  #handle(work: (fs: typeof Fs, path: typeof Path) => ERR | void): ERR {
    return runHandlerBody(this, () => withFiles(this._path, work));
  }

  #refuse(code: ERR, why: string): never {
    return refuse(code, `${this._path}: ${why}`);
  }

  /** Refuses if Path no longer leads to the file that is open, as after a log has been rotated. */
  #demandInPlace(fs: typeof Fs): void {
    if (identityOf(fs.statSync(this.#location, { bigint: true })) !== this.#identity)
      this.#refuse(ERR.FileNotFound, 'another file has taken its place');
  }

  #demandNoLock(users: FileUsers | undefined): void {
    if (users?.lockHolder) this.#refuse(ERR.Locked, 'it is locked');
  }

  #demandWritable(): void {
    if (!(this._flags & FL.WRITE)) this.#refuse(ERR.FileWriteFlag, 'it was opened without FL.WRITE');
    if (this._locks === 0) this.#demandNoLock(this.#users);
  }

  #changeName(change: (name: string) => string): ERR {
    return this.#handle((_, path) => {
      const name = path.basename(this.#location);
      return change(name) === name ? ERR.Okay : this.onRename(change(name));
    });
  }

  #readAt(bytes: Uint8Array, position: number): number {
    if (!(this._flags & FL.READ)) this.#refuse(ERR.FileReadFlag, 'it was opened without FL.READ');
    this.#buffer!.drainFile();
    return withFiles(this._path, (fs) => fs.readSync(this.#descriptor, bytes, 0, bytes.length, position));
  }

  /** Updates Size, which another File or another process may have changed. */
  #measure(fs: typeof Fs): void {
    if (this.#users!.unwritten !== this.#buffer) this.#users!.unwritten?.drain();
    this._size = Math.max(fs.fstatSync(this.#descriptor).size, this.#buffer!.end);
  }

  /** Empties the file. What any File has buffered for it was written earlier, and so goes too. */
  #empty(fs: typeof Fs): void {
    warnReaders(this.#users);
    fs.ftruncateSync(this.#descriptor);
    this.#users!.unwritten?.discard();
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#buffer?.discard();
    this.#descriptor = -1;
    removeUser(this.#identity, this);
    if (descriptor >= 0) withFiles(this._path, (fs) => fs.closeSync(descriptor));
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
File = register('File', File);
