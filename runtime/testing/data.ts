// Ways to put data into an object of unknown class, and to see what it holds.
import { DATA } from '../../generated/enums.js';
import { ERR } from '../../generated/errors.js';
import type { Probe } from './probe.js';
import { exemptRule, fingerprint, assumeOkay, skip } from './verdicts.js';

export const toBytes = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
export const SAMPLE = toBytes('abcdefghijklmnopqrstuvwx');
/** The most that a rule reads or writes, as an object may have no end. */
export const MOST_BYTES = 4 * 1024 * 1024;
const MOST_READS = 5000;
/** The fewest bytes in which a rule can move about. */
const LEAST_SIZE = 4;

/** Sizes on both sides of the usual sizes of a buffer. */
export const SIZES = [1, 2, 17, 257, 4097, 70_001];

/** Returns bytes of every value, zero among them, that do not repeat in step with a power of two. */
export const makeNoise = (length: number, seed = 0): Uint8Array =>
  Uint8Array.from({ length }, (_, index) =>
    index % 5 === 1 ? 0 : (index * 167 + (index >> 8) + seed * 59 + 1) & 0xff,
  );

export const keyOf = ({ options }: Probe): string => options.key ?? 'ContractKey';

/** Returns the datatype and content with which to feed `text` to the object. */
export const feedOf = ({ options }: Probe, text: string): readonly [DATA, string] =>
  options.feed?.(text) ?? [DATA.TEXT, text];

/** Reads on to the end. */
export function readRest({ object }: Probe): Uint8Array {
  let bytes = new Uint8Array(4096);
  for (let total = 0, reads = 0; total < MOST_BYTES && reads < MOST_READS; reads++) {
    if (total >= bytes.length) {
      const longer = new Uint8Array(total * 8);
      longer.set(bytes);
      bytes = longer;
    }
    const [error, count] = object.acRead(bytes.subarray(total));
    // How the end is reported is a rule of its own.
    if (error !== ERR.Okay || count <= 0) return bytes.slice(0, total);
    total += count;
  }
  return skip(`Read did not come to an end within ${MOST_BYTES} bytes or ${MOST_READS} calls`);
}

export const isSeekable = (probe: Probe): boolean => probe.supports('Seek') && !probe.options.stream;

export function needsSeeking(probe: Probe): void {
  if (probe.options.stream) exemptRule('the object is a stream');
  probe.needs('Seek');
}

/** Reads all the bytes of a seekable object, and puts its position back. */
export function contentOf(probe: Probe): Uint8Array {
  needsSeeking(probe);
  probe.needs('Read');
  const position = Number(probe.field('Position') ?? 0);
  assumeOkay(probe.object.acSeekStart(0), 'Seek');
  assumeOkay(probe.object.acRead(new Uint8Array(0)), 'Read');
  const content = readRest(probe);
  probe.object.acSeekStart(position);
  return content;
}

/** Leaves the object with something to read, as far as it can be made to have any. */
export function ensureData(probe: Probe): void {
  const { object } = probe;
  if (probe.supports('Write') && !Number(probe.field('Size') ?? 0)) object.acWrite(SAMPLE);
  if (isSeekable(probe)) object.acSeekStart(0);
}

/** Ensures that the object has data, and returns its size, which is enough to move about in. */
export function ensureSize(probe: Probe): number {
  needsSeeking(probe);
  ensureData(probe);
  const size = Number(probe.field('Size') ?? 0) || (probe.supports('Read') ? contentOf(probe).length : 0);
  return size >= LEAST_SIZE ? size : skip(`the object has under ${LEAST_SIZE} bytes of data, and takes no more`);
}

/** Whether `contentOf` works. */
export const isReadable = (probe: Probe): boolean =>
  probe.supports('Read') && isSeekable(probe) && probe.object.acRead(new Uint8Array(0))[0] === ERR.Okay;

/** Returns the object's bytes by Read or else by SaveToObject, or undefined if neither works. */
function readContent(probe: Probe): Uint8Array | undefined {
  if (isReadable(probe)) return contentOf(probe);
  if (!probe.supports('SaveToObject')) return undefined;
  const sink = probe.sink();
  return probe.object.acSaveToObject(sink) === ERR.Okay ? sink.bytes : undefined;
}

/**
 * Returns the fingerprint of the object's data, by the most direct view that it offers, or undefined if it offers none.
 */
export function dataOf(probe: Probe): string | undefined {
  const { object, options } = probe;
  if (options.data) return fingerprint(options.data(object));
  const views = [readContent(probe), probe.supports('GetKey') ? object.acGetKey(keyOf(probe)) : undefined];
  const fields = views.some(Boolean) ? ['Text', 'Content'] : ['Text', 'Content', 'Data', 'Lines', 'Size'];
  const direct = [...views, ...fields.map((name) => probe.field(name))];
  return direct.some((view) => view !== undefined) ? fingerprint(direct) : undefined;
}

export const requireData = (probe: Probe): string =>
  dataOf(probe) ?? skip("the object's data cannot be seen: give the `data` option");

/** Returns the fingerprint of the object's data or, where that cannot be seen, of its fields. */
export const viewOf = (probe: Probe): string => dataOf(probe) ?? fingerprint(probe.state());

/** Changes the object's data, if there is a way to. Each `text` makes another change. */
export async function edit(probe: Probe, text = 'contract'): Promise<boolean> {
  const { object, options } = probe;
  if (options.edit) {
    await options.edit(object);
    return true;
  }
  const writes = (): boolean => probe.supports('Write') && object.acWrite(toBytes(text))[0] === ERR.Okay;
  const feeds = (): boolean =>
    probe.supports('DataFeed') && object.acDataFeed(null, ...feedOf(probe, text)) === ERR.Okay;
  return writes() || feeds() || (probe.supports('SetKey') && object.acSetKey(keyOf(probe), text) === ERR.Okay);
}

/** Makes a change that shows in `view`, or skips the rule. Returns the view from before it. */
export async function needsEdit(probe: Probe, view = viewOf, text?: string): Promise<string> {
  const before = view(probe);
  const shows = (await edit(probe, text)) && view(probe) !== before;
  return shows ? before : skip('no way was found to change the object: give the `edit` option');
}

export type Steps = (probe: Probe) => unknown;

/**
 * Returns the data that each series of steps leaves in a new object. Rules compare these where the manual says that two
 * ways come to the same, but not what that is.
 */
export async function collectDataAfter(probe: Probe, ...series: Steps[]): Promise<string[]> {
  const run = (steps: Steps): Promise<string> =>
    probe.afresh(async (fresh) => {
      await steps(fresh);
      return viewOf(fresh);
    });
  const outcomes: string[] = [];
  for (const steps of series) outcomes.push(await run(steps));
  if ((await run(series[0]!)) !== outcomes[0]) skip('two new objects differ, though the same was done to both');
  return outcomes;
}
