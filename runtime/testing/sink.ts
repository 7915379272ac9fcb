import { DATA } from '../../generated/enums.js';
import { ERR } from '../../generated/errors.js';
import { findAction } from '../definitions/actions.js';
import { ActionObject } from '../authoring/action-object.js';
import { extend } from '../authoring/mixin.js';

/** The other party in a rule: it keeps what is written to it, and notes what it is fed. */
export interface Sink extends ActionObject {
  /** Whether it refuses every Write. */
  full: boolean;
  readonly bytes: Uint8Array;
  readonly receipts: number;
}

let SinkClass: (typeof ActionObject & (new () => Sink)) | undefined;

/** Made at first use, because the standard actions are loaded by the class under test. */
function defineSink(): NonNullable<typeof SinkClass> {
  const actions = { write: findAction('Write')!, dataFeed: findAction('DataFeed')! };
  class ContractSink extends extend<object>(ActionObject, { name: 'ContractSink', id: 0, actions }) implements Sink {
    full = false;
    receipts = 0;
    readonly #chunks: Uint8Array[] = [];

    get bytes(): Uint8Array {
      const bytes = new Uint8Array(this.#chunks.reduce((total, { length }) => total + length, 0));
      this.#chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
      return bytes;
    }

    onWrite(buffer: Uint8Array, length: number): ERR | [ERR, number] {
      if (this.full) return ERR.LowCapacity;
      this.#chunks.push(new Uint8Array(buffer.subarray(0, length)));
      return [ERR.Okay, length];
    }

    onDataFeed(_sender: unknown, datatype: DATA): ERR {
      if (datatype === DATA.RECEIPT) this.receipts++;
      return ERR.Okay;
    }
  }
  return ContractSink as never;
}

export const createSink = (): Sink => (SinkClass ??= defineSink()).create() as Sink;
