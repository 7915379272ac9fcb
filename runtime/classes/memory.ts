import { ActionObject, type DATA, ERR, isRestoring, type POS } from 'actiongen/runtime';
import { MemoryMixin } from '../../generated/classes/index.js';
import { type FeedBuffer, finishCopy, writeFeed, writeWhole } from './support/feeds.js';
import { runHandlerBody } from './support/refusal.js';
import { register } from './support/register.js';
import { seekPosition } from './support/seek.js';

export class Memory extends MemoryMixin(ActionObject) {
  /** The data, followed by room to grow. */
  #bytes = new Uint8Array();

  protected get _data(): Uint8Array {
    return this.#bytes.slice(0, this._size);
  }

  protected set _data(data: Uint8Array) {
    this.#bytes = new Uint8Array(data);
    this._size = data.length;
  }

  protected onInit(): ERR {
    const fits =
      this._size === this.#bytes.length &&
      Number.isInteger(this._position) &&
      this._position >= 0 &&
      this._position <= this._size;
    if (isRestoring(this) && !fits) return this.$fail(ERR.InvalidData, 'its size and position do not fit its data');
    if (this._size <= (this._capacity ?? Infinity)) return ERR.Okay;
    return this.$fail(ERR.LowCapacity, `its ${this._size} bytes of data are more than its capacity`);
  }

  protected onRead(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    const count = Math.min(length, this._size - this._position);
    buffer.set(this.#bytes.subarray(this._position, this._position + count));
    this._position += count;
    return [ERR.Okay, count];
  }

  protected onWrite(buffer: Uint8Array, length: number): ERR | [ERR, number] {
    const count = Math.min(length, (this._capacity ?? Infinity) - this._position);
    if ((count === 0 && length > 0) || !this.#reserve(this._position + count))
      return this.$fail(ERR.LowCapacity, `the Memory is full at ${this._size} bytes`);
    this.#bytes.set(buffer.subarray(0, count), this._position);
    this._position += count;
    this._size = Math.max(this._size, this._position);
    if (count > 0) this.$changed('data');
    return [ERR.Okay, count];
  }

  protected onSeek(offset: number, origin: POS): ERR {
    this._position = seekPosition(offset, origin, this._position, this._size);
    return ERR.Okay;
  }

  protected onFlush(): ERR {
    return ERR.Okay;
  }

  protected onClear(): ERR {
    this._data = new Uint8Array();
    return this.onReset();
  }

  protected onReset(): ERR {
    this._position = 0;
    return ERR.Okay;
  }

  protected onCopyData(dest: ActionObject): ERR {
    return runHandlerBody(this, () => {
      writeWhole(dest, this._data);
      finishCopy(dest);
    });
  }

  protected onDataFeed(_sender: ActionObject | null, datatype: DATA, buffer: FeedBuffer, size: number): ERR {
    return writeFeed(this, datatype, buffer, size);
  }

  /**
   * Makes room for `size` bytes, doubling so that many small writes take linear time. Returns false if memory does not
   * allow it.
   */
  #reserve(size: number): boolean {
    if (size <= this.#bytes.length) return true;
    try {
      const bytes = new Uint8Array(Math.min(Math.max(size, this.#bytes.length * 2), this._capacity ?? Infinity));
      bytes.set(this.#bytes);
      this.#bytes = bytes;
      return true;
    } catch {
      return false;
    }
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Memory = register('Memory', Memory);
