// Actions that write an object's data to another. The manual lets them convert it, so few rules can say what must
// arrive.
import { ERR } from '../../../generated/errors.js';
import { isBytes } from '../../core/values/reader.js';
import { contentOf, edit, ensureData, isReadable, isSeekable, makeNoise, requireData, SIZES } from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import type { Sink } from '../sink.js';
import { demand, expectBytes, expectData, expectEqual, findFirstDifference, assumeOkay, skip } from '../verdicts.js';
import { makeKeepsDataRule } from './content.js';

type Name = 'CopyData' | 'SaveToObject' | 'SaveImage';
type Entry = readonly [string, Rule];

const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** The bytes of a PNG chunk's length, type and checksum. */
const CHUNK_OVERHEAD = 12;

const isPng = (bytes: Uint8Array): boolean => PNG_SIGNATURE.every((byte, index) => bytes[index] === byte);

function demandWholePng(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let at = PNG_SIGNATURE.length;
  while (at + CHUNK_OVERHEAD < bytes.length && String.fromCharCode(...bytes.subarray(at + 4, at + 8)) !== 'IEND')
    at += CHUNK_OVERHEAD + view.getUint32(at);
  demand(at + CHUNK_OVERHEAD === bytes.length, 'the PNG is cut short, or something follows it');
}

/** Makes the object send its data to `sink`. A class may send from Position on, so that is put at the start first. */
function send(probe: Probe, name: Name, sink: Sink): ERR {
  if (isSeekable(probe)) probe.object.acSeekStart(0);
  return probe.object[`ac${name}`](sink);
}

function collectSent(probe: Probe, name: Name): Uint8Array {
  const sink = probe.sink();
  assumeOkay(send(probe, name, sink), name);
  return sink.bytes;
}

/**
 * Adds data, and says whether it could. An object that takes only SetKey does not count, as CopyData need not send
 * keys.
 */
const addsData = async (probe: Probe): Promise<boolean> =>
  !!(probe.options.edit ?? probe.supports('DataFeed')) && edit(probe);

async function collectSentAfterEdit(probe: Probe, name: Name): Promise<Uint8Array> {
  await edit(probe);
  const bytes = collectSent(probe, name);
  return bytes.length > 0 ? bytes : skip('the object has nothing to send');
}

const makeReportsFailureRule = (name: Name): Entry => [
  `${name} fails if the destination does not take everything.`,
  async (probe) => {
    const { length } = await collectSentAfterEdit(probe, name);
    for (const capacity of [0, length >> 1]) {
      const isOkay = send(probe, name, probe.sink({ capacity })) === ERR.Okay;
      // Sending may have used the data up.
      if (isOkay && collectSent(probe, name).length < length) skip('the object has less to send the second time');
      demand(!isOkay, `${name} was Okay although the destination took ${capacity} bytes of ${length}`);
    }
  },
];

const makeShortWritesRule = (name: Name): Entry => [
  `${name} goes on after a short Write, or fails.`,
  async (probe) => {
    const whole = await collectSentAfterEdit(probe, name);
    const sink = probe.sink({ mostAtOnce: Math.ceil(whole.length / 7) });
    const error = send(probe, name, sink);
    if (findFirstDifference(collectSent(probe, name), whole) >= 0) skip('the object sends other bytes each time');
    if (error === ERR.Okay)
      expectBytes(sink.bytes, whole, `with a destination that takes little at a time, what arrived`);
  },
];

/** Whether the object sends its content without converting it. If so, it has to send just that. */
function sendsPlainly(name: Name, arrived: Uint8Array, content: Uint8Array): boolean {
  const isPart = arrived.length < content.length && `,${content.join()},`.includes(`,${arrived.join()},`);
  const isRepeated =
    arrived.length === content.length * 2 && findFirstDifference(arrived.subarray(content.length), content) < 0;
  const isPlain = isPart || isRepeated || findFirstDifference(arrived, content) < 0;
  if (isPlain) expectBytes(arrived, content, `what ${name} wrote`);
  return isPlain;
}

/** Checks that an object that sends a little data as it is does the same with more. */
function checkSendsAllContent(probe: Probe, name: Name): void {
  ensureData(probe);
  const arrived = collectSent(probe, name);
  const content = contentOf(probe);
  if (content.length === 0) skip('the object has nothing to send');
  const isPlain = sendsPlainly(name, arrived, content);
  for (const length of probe.supports('Write') ? SIZES.slice(2) : []) {
    const before = collectSent(probe, name);
    probe.object.acSeekEnd(0);
    if (probe.object.acWrite(makeNoise(length))[1] < length) return;
    const after = collectSent(probe, name);
    demand(findFirstDifference(after, before) >= 0, `${name} wrote the same after ${length} bytes had been added`);
    if (isPlain && name === 'CopyData') expectBytes(after, contentOf(probe), `what ${name} wrote`);
    else sendsPlainly(name, after, contentOf(probe));
  }
}

const makeSendsAllRule = (name: Name): Entry => [
  `${name} sends all of the data, however much there is.`,
  async (probe) => {
    if (isReadable(probe)) return checkSendsAllContent(probe, name);
    const first = collectSent(probe, name);
    const pixels = probe.field('Pixels');
    // One colour throughout could be sent in any other format, and still look like a part of itself.
    let compared = isBytes(pixels) && new Set(pixels).size > 1 && sendsPlainly(name, first, pixels) ? 1 : 0;
    if (isPng(first)) demandWholePng(first);
    for (const length of SIZES) {
      const data = requireData(probe);
      const before = collectSent(probe, name);
      if (!(await edit(probe, 'contract '.repeat(length))) || requireData(probe) === data) continue;
      demand(
        findFirstDifference(collectSent(probe, name), before) >= 0,
        `${name} wrote the same after the data had changed`,
      );
      compared++;
    }
    if (compared === 0) skip('no way was found to change the object: give the `edit` option');
  },
];

export const SENDING_RULES: Rules = {
  CopyData: {
    'falls-back-on-write': [
      'To an unknown class, CopyData uses Write or gives NoSupport.',
      async (probe) => {
        ensureData(probe);
        const hasData =
          Number(probe.field('Size') ?? 0) > 0 || probe.field('Pixels') !== undefined || (await addsData(probe));
        const sink = probe.sink();
        const error = send(probe, 'CopyData', sink);
        if (error === ERR.NoSupport) return;
        assumeOkay(error, 'CopyData');
        if (sink.bytes.length === 0 && !hasData) skip('the object has nothing to copy');
        demand(sink.bytes.length > 0, 'CopyData was Okay, but wrote nothing');
      },
    ],
    'keeps-data': makeKeepsDataRule('CopyData', (probe) => probe.object.acCopyData(probe.sink())),
    'sends-all': makeSendsAllRule('CopyData'),
    'survives-short-writes': makeShortWritesRule('CopyData'),
    'reports-failure': makeReportsFailureRule('CopyData'),
  },

  SaveToObject: {
    writes: [
      'SaveToObject sends the data with Write.',
      async (probe) => {
        const hasData = (await edit(probe)) || probe.field('Pixels') !== undefined;
        const { length } = collectSent(probe, 'SaveToObject');
        if (length === 0 && !hasData) skip('the object has nothing to save');
        demand(length > 0, 'SaveToObject was Okay, but wrote nothing');
      },
    ],
    'loads-again': [
      'What SaveToObject wrote can be loaded, and is the same.',
      async (probe) => {
        const load = probe.options.load ?? skip('it needs the `load` option');
        await edit(probe);
        const loaded = await probe.another(await load(collectSent(probe, 'SaveToObject')));
        expectData(requireData(loaded), requireData(probe), 'the data was not the same once loaded');
      },
    ],
    'keeps-data': makeKeepsDataRule('SaveToObject', (probe) => probe.object.acSaveToObject(probe.sink())),
    'sends-all': makeSendsAllRule('SaveToObject'),
    'survives-short-writes': makeShortWritesRule('SaveToObject'),
    'reports-failure': makeReportsFailureRule('SaveToObject'),
  },

  SaveImage: {
    'png-by-default': [
      'With no class id, SaveImage writes one whole PNG.',
      async (probe) => {
        await edit(probe);
        const bytes = collectSent(probe, 'SaveImage');
        expectEqual(bytes.subarray(0, PNG_SIGNATURE.length), PNG_SIGNATURE, 'the start of the image');
        demandWholePng(bytes);
      },
    ],
    'survives-short-writes': makeShortWritesRule('SaveImage'),
    'reports-failure': makeReportsFailureRule('SaveImage'),
  },
};
