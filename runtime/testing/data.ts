// Ways to put data into an object of unknown class, and to see what it holds.
import { ERR } from '../../generated/errors.js';
import type { Probe } from './probe.js';
import { fingerprint, given, skip } from './verdicts.js';

export const SAMPLE = Uint8Array.from('abcdefghijklmnopqrstuvwx', (letter) => letter.charCodeAt(0));
/** The most that a rule reads or writes, as an object may have no end. */
export const MOST_BYTES = 4 * 1024 * 1024;

export const keyOf = ({ options }: Probe): string => options.key ?? 'ContractKey';

/** Reads on to the end. */
export function readRest({ object }: Probe): Uint8Array {
  const bytes = new Uint8Array(MOST_BYTES);
  for (let total = 0; total < MOST_BYTES;) {
    const [error, count] = object.acRead(bytes.subarray(total));
    // How the end is reported is a rule of its own.
    if (error !== ERR.Okay || count <= 0) return bytes.slice(0, total);
    total += count;
  }
  return skip(`Read did not come to an end within ${MOST_BYTES} bytes`);
}

export const isSeekable = (probe: Probe): boolean => probe.supports('Seek') && !probe.options.stream;

export function needsSeeking(probe: Probe): void {
  if (probe.options.stream) skip('the object is a stream');
  probe.needs('Seek');
}

/** All the bytes of a seekable object. Its position stays. */
export function contentOf(probe: Probe): Uint8Array {
  needsSeeking(probe);
  probe.needs('Read');
  const position = Number(probe.field('Position') ?? 0);
  given(probe.object.acSeekStart(0), 'Seek');
  given(probe.object.acRead(new Uint8Array(0)), 'Read');
  const content = readRest(probe);
  probe.object.acSeekStart(position);
  return content;
}

/** Leaves the object with something to read, as far as it can be made to have any. */
export function stock(probe: Probe): void {
  const { object } = probe;
  if (probe.supports('Write') && !Number(probe.field('Size') ?? 0)) object.acWrite(SAMPLE);
  if (isSeekable(probe)) object.acSeekStart(0);
}

/** Stocks the object and gives its size, which is enough to move about in. */
export function stockedSize(probe: Probe): number {
  needsSeeking(probe);
  stock(probe);
  const size = Number(probe.field('Size') ?? 0) || (probe.supports('Read') ? contentOf(probe).length : 0);
  return size >= 4 ? size : skip('the object has under 4 bytes of data, and takes no more');
}

function saved(probe: Probe): Uint8Array | undefined {
  const sink = probe.sink();
  return probe.object.acSaveToObject(sink) === ERR.Okay ? sink.bytes : undefined;
}

/** The fingerprint of the object's data, by the most direct view that it offers. Undefined if it offers none. */
export function dataOf(probe: Probe): string | undefined {
  const { object, options } = probe;
  if (options.data) return fingerprint(options.data(object));
  const readable = probe.supports('Read') && isSeekable(probe) && object.acRead(new Uint8Array(0))[0] === ERR.Okay;
  const views = [
    readable ? contentOf(probe) : probe.supports('SaveToObject') ? saved(probe) : undefined,
    probe.supports('GetKey') ? object.acGetKey(keyOf(probe)) : undefined,
  ];
  const direct = views.some(Boolean)
    ? views
    : ['Text', 'Content', 'Data', 'Lines', 'Size'].map((name) => probe.field(name));
  return direct.some((view) => view !== undefined) ? fingerprint(direct) : undefined;
}

export const requireData = (probe: Probe): string =>
  dataOf(probe) ?? skip("the object's data cannot be seen: give the `data` option");

/** Changes the object's data, if there is a way to. */
export async function edit(probe: Probe): Promise<boolean> {
  const { object, options } = probe;
  if (options.edit) return (await options.edit(object), true);
  const writes = (): boolean => probe.supports('Write') && object.acWrite(SAMPLE)[0] === ERR.Okay;
  const feeds = (): boolean => probe.supports('DataFeed') && object.acDataText('contract') === ERR.Okay;
  return writes() || feeds() || (probe.supports('SetKey') && object.acSetKey(keyOf(probe), 'contract') === ERR.Okay);
}
