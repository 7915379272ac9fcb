// Actions that write an object's data to another. The manual lets them convert it, so few rules can say what must arrive.
import { ERR } from '../../../generated/errors.js';
import { isBytes } from '../../core/values/reader.js';
import { contentOf, edit, ensureData, isReadable, isSeekable, noise, requireData, SIZES } from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import type { Sink } from '../sink.js';
import { demand, expectBytes, expectData, expectEqual, firstDifference, given, skip } from '../verdicts.js';
import { keepsData } from './content.js';

type Name = 'CopyData' | 'SaveToObject' | 'SaveImage';
type Entry = readonly [string, Rule];

const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

const isPng = (bytes: Uint8Array): boolean => PNG_SIGNATURE.every((byte, index) => bytes[index] === byte);

function demandWholePng(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let at = PNG_SIGNATURE.length;
  while (at + 12 < bytes.length && String.fromCharCode(...bytes.subarray(at + 4, at + 8)) !== 'IEND')
    at += 12 + view.getUint32(at);
  demand(at + 12 === bytes.length, 'the PNG is cut short, or something follows it');
}

/** A class may send from Position on, so that is put at the start. */
function send(probe: Probe, name: Name, sink: Sink): ERR {
  if (isSeekable(probe)) probe.object.acSeekStart(0);
  return probe.object[`ac${name}`](sink);
}

function sent(probe: Probe, name: Name): Uint8Array {
  const sink = probe.sink();
  given(send(probe, name, sink), name);
  return sink.bytes;
}

/** Adds data, and says whether it could. An object that takes only SetKey does not count, as CopyData need not send keys. */
const addsData = async (probe: Probe): Promise<boolean> =>
  !!(probe.options.edit ?? probe.supports('DataFeed')) && edit(probe);

async function sentAfterEdit(probe: Probe, name: Name): Promise<Uint8Array> {
  await edit(probe);
  const bytes = sent(probe, name);
  return bytes.length > 0 ? bytes : skip('the object has nothing to send');
}

const reportsFailure = (name: Name): Entry => [
  `${name} fails if the destination does not take everything.`,
  async (probe) => {
    const { length } = await sentAfterEdit(probe, name);
    for (const capacity of [0, length >> 1]) {
      const isOkay = send(probe, name, probe.sink({ capacity })) === ERR.Okay;
      // Sending may have used the data up.
      if (isOkay && sent(probe, name).length < length) skip('the object has less to send the second time');
      demand(!isOkay, `${name} was Okay although the destination took ${capacity} bytes of ${length}`);
    }
  },
];

const survivesShortWrites = (name: Name): Entry => [
  `${name} goes on after a short Write, or fails.`,
  async (probe) => {
    const whole = await sentAfterEdit(probe, name);
    const sink = probe.sink({ mostAtOnce: Math.ceil(whole.length / 7) });
    const error = send(probe, name, sink);
    if (firstDifference(sent(probe, name), whole) >= 0) skip('the object sends other bytes each time');
    if (error === ERR.Okay)
      expectBytes(sink.bytes, whole, `with a destination that takes little at a time, what arrived`);
  },
];

/** Whether the object sends its content without converting it. If so, it has to send just that. */
function sendsPlainly(name: Name, arrived: Uint8Array, content: Uint8Array): boolean {
  const isPart = arrived.length < content.length && `,${content.join()},`.includes(`,${arrived.join()},`);
  const isRepeated =
    arrived.length === content.length * 2 && firstDifference(arrived.subarray(content.length), content) < 0;
  const isPlain = isPart || isRepeated || firstDifference(arrived, content) < 0;
  if (isPlain) expectBytes(arrived, content, `what ${name} wrote`);
  return isPlain;
}

/** An object that sends a little data as it is has to do the same with more. */
function sendsAllContent(probe: Probe, name: Name): void {
  ensureData(probe);
  const [arrived, content] = [sent(probe, name), contentOf(probe)];
  if (content.length === 0) skip('the object has nothing to send');
  const isPlain = sendsPlainly(name, arrived, content);
  for (const length of probe.supports('Write') ? SIZES.slice(2) : []) {
    const before = sent(probe, name);
    probe.object.acSeekEnd(0);
    if (probe.object.acWrite(noise(length))[1] < length) return;
    const after = sent(probe, name);
    demand(firstDifference(after, before) >= 0, `${name} wrote the same after ${length} bytes had been added`);
    if (isPlain && name === 'CopyData') expectBytes(after, contentOf(probe), `what ${name} wrote`);
    else sendsPlainly(name, after, contentOf(probe));
  }
}

const sendsAll = (name: Name): Entry => [
  `${name} sends all of the data, however much there is.`,
  async (probe) => {
    if (isReadable(probe)) return sendsAllContent(probe, name);
    const [first, pixels] = [sent(probe, name), probe.field('Pixels')];
    // One colour throughout could be sent in any other format, and still look like a part of itself.
    let compared = isBytes(pixels) && new Set(pixels).size > 1 && sendsPlainly(name, first, pixels) ? 1 : 0;
    if (isPng(first)) demandWholePng(first);
    for (const length of SIZES) {
      const [data, before] = [requireData(probe), sent(probe, name)];
      if (!(await edit(probe, 'contract '.repeat(length))) || requireData(probe) === data) continue;
      demand(firstDifference(sent(probe, name), before) >= 0, `${name} wrote the same after the data had changed`);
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
        given(error, 'CopyData');
        if (sink.bytes.length === 0 && !hasData) skip('the object has nothing to copy');
        demand(sink.bytes.length > 0, 'CopyData was Okay, but wrote nothing');
      },
    ],
    'keeps-data': keepsData('CopyData', (probe) => probe.object.acCopyData(probe.sink())),
    'sends-all': sendsAll('CopyData'),
    'survives-short-writes': survivesShortWrites('CopyData'),
    'reports-failure': reportsFailure('CopyData'),
  },

  SaveToObject: {
    writes: [
      'SaveToObject sends the data with Write.',
      async (probe) => {
        const hasData = (await edit(probe)) || probe.field('Pixels') !== undefined;
        const { length } = sent(probe, 'SaveToObject');
        if (length === 0 && !hasData) skip('the object has nothing to save');
        demand(length > 0, 'SaveToObject was Okay, but wrote nothing');
      },
    ],
    'loads-again': [
      'What SaveToObject wrote can be loaded, and is the same.',
      async (probe) => {
        const load = probe.options.load ?? skip('it needs the `load` option');
        await edit(probe);
        const loaded = await probe.another(await load(sent(probe, 'SaveToObject')));
        expectData(requireData(loaded), requireData(probe), 'the data was not the same once loaded');
      },
    ],
    'keeps-data': keepsData('SaveToObject', (probe) => probe.object.acSaveToObject(probe.sink())),
    'sends-all': sendsAll('SaveToObject'),
    'survives-short-writes': survivesShortWrites('SaveToObject'),
    'reports-failure': reportsFailure('SaveToObject'),
  },

  SaveImage: {
    'png-by-default': [
      'With no class id, SaveImage writes one whole PNG.',
      async (probe) => {
        await edit(probe);
        const bytes = sent(probe, 'SaveImage');
        expectEqual(bytes.subarray(0, PNG_SIGNATURE.length), PNG_SIGNATURE, 'the start of the image');
        demandWholePng(bytes);
      },
    ],
    'survives-short-writes': survivesShortWrites('SaveImage'),
    'reports-failure': reportsFailure('SaveImage'),
  },
};
