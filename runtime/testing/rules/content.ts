// Actions that keep, remove, restore or hand on an object's data.
import { CLIPMODE, DATA } from '../../../generated/enums.js';
import { ERR } from '../../../generated/errors.js';
import { processMessages } from '../../calls/queue.js';
import type { ActionObject } from '../../authoring/action-object.js';
import { contentOf, dataOf, edit, isSeekable, requireData, stock, stockedSize } from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { brief, demand, expectCode, expectEqual, expectOkay, fingerprint, given, skip } from '../verdicts.js';
import { pairedWith } from './switches.js';

const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

function expectData(actual: string, expected: string, failure: string): void {
  demand(actual === expected, `${failure}: it is ${brief(actual)}, not ${brief(expected)}`);
}

function keepsData(name: string, run: (probe: Probe) => ERR): readonly [string, Rule] {
  return [
    `${name} leaves the data as it is.`,
    async (probe) => {
      await edit(probe);
      const before = requireData(probe);
      given(run(probe), name);
      expectData(requireData(probe), before, `${name} changed the data`);
    },
  ];
}

type Sending = (object: ActionObject, dest: ActionObject) => ERR;

/** Sends the object's data to a sink, and gives what arrived. */
async function sent(probe: Probe, name: string, send: Sending): Promise<Uint8Array> {
  await edit(probe);
  if (isSeekable(probe)) probe.object.acSeekStart(0);
  const sink = probe.sink();
  given(send(probe.object, sink), name);
  return sink.bytes;
}

function reportsFailure(name: string, send: Sending): readonly [string, Rule] {
  return [
    `${name} fails if the destination takes nothing.`,
    async (probe) => {
      if ((await sent(probe, name, send)).length === 0) skip('the object has nothing to send');
      if (isSeekable(probe)) probe.object.acSeekStart(0);
      demand(
        send(probe.object, Object.assign(probe.sink(), { full: true })) !== ERR.Okay,
        `${name} was Okay although every Write failed`,
      );
    },
  ];
}

/** The data or, where that cannot be seen, the fields. */
const viewOf = (probe: Probe): string => dataOf(probe) ?? fingerprint(probe.state());

/** Makes a change that Undo accepts, and takes it back. Gives the data at each stage. */
async function undone(probe: Probe): Promise<{ before: string; edited: string; after: string }> {
  probe.needs('Undo');
  const before = viewOf(probe);
  if (!(await edit(probe)) || viewOf(probe) === before)
    skip('no way was found to change the object: give the `edit` option');
  const edited = viewOf(probe);
  (probe.options.edit ? expectOkay : given)(probe.object.acUndo(), 'Undo after a change');
  return { before, edited, after: viewOf(probe) };
}

export const CONTENT_RULES: Rules = {
  Reset: {
    'keeps-data': keepsData('Reset', ({ object }) => object.acReset()),
    rewinds: [
      'Reset takes Position back to where it began.',
      (probe) => {
        const start = probe.number('Position');
        stockedSize(probe);
        given(probe.object.acSeekStart(start === 2 ? 3 : 2), 'Seek');
        given(probe.object.acReset(), 'Reset');
        demand(
          [0, start].includes(probe.number('Position')),
          `Position after Reset is ${probe.number('Position')}, not ${start}`,
        );
      },
    ],
  },

  Flush: {
    'keeps-data': keepsData('Flush', ({ object }) => object.acFlush()),
    'keeps-state': [
      'Flush does not move the object or its Position.',
      async (probe) => {
        const read = (): unknown[] => ['Position', 'X', 'Y', 'Visible', 'Enabled'].map((name) => probe.field(name));
        if (read().every((value) => value === undefined)) skip('it cannot be seen without a field such as Position');
        await edit(probe);
        if (isSeekable(probe)) probe.object.acSeekStart(2);
        const before = read();
        given(probe.object.acFlush(), 'Flush');
        expectEqual(read(), before, 'Position, X, Y, Visible and Enabled after Flush');
      },
    ],
  },

  Clear: {
    'removes-data': [
      'Clear removes the data.',
      async (probe) => {
        const before = requireData(probe);
        if (!(await edit(probe)) || requireData(probe) === before)
          skip('no way was found to give the object data: give the `edit` option');
        const edited = requireData(probe);
        given(probe.object.acClear(), 'Clear');
        demand(requireData(probe) !== edited, 'the data is still there after Clear');
        // An object of fixed size, like a bitmap, is blank rather than empty.
        if (probe.supports('Read') && isSeekable(probe))
          demand(new Set(contentOf(probe)).size <= 1, 'some of the data is still there after Clear');
      },
    ],
    'keeps-object-usable': [
      'After Clear, the object takes data as before.',
      async (probe) => {
        if (!(await edit(probe))) skip('no way was found to give the object data: give the `edit` option');
        given(probe.object.acClear(), 'Clear');
        demand(await edit(probe), 'the object takes no data after Clear');
      },
    ],
  },

  Refresh: {
    'failure-keeps-state': [
      'A Refresh that fails changes nothing.',
      async (probe) => {
        await edit(probe);
        await probe.options.breakSource?.(probe.object);
        const before = dataOf(probe) ?? '';
        probe.expectNoChange('a Refresh that failed', () => {
          if (probe.object.acRefresh() === ERR.Okay) skip('Refresh did not fail: give the `breakSource` option');
        });
        expectData(dataOf(probe) ?? '', before, 'a Refresh that failed changed the data');
      },
    ],
  },

  Undo: {
    restores: [
      'Undo takes back the latest change.',
      async (probe) => {
        const { before, after } = await undone(probe);
        expectData(after, before, 'Undo did not restore the data');
      },
    ],
  },

  Redo: {
    paired: pairedWith('Undo'),
    'nothing-undone': [
      'With nothing undone, Redo gives NothingDone.',
      ({ object }) => expectCode(object.acRedo(), ERR.NothingDone, 'Redo with nothing undone'),
    ],
    reapplies: [
      'Redo applies again what Undo took back.',
      async (probe) => {
        const { edited } = await undone(probe);
        expectOkay(probe.object.acRedo(), 'Redo after Undo');
        expectData(viewOf(probe), edited, 'Redo did not bring the change back');
      },
    ],
    'once-per-undo': [
      'Each Undo allows one Redo.',
      async (probe) => {
        await undone(probe);
        given(probe.object.acRedo(), 'Redo');
        expectCode(probe.object.acRedo(), ERR.NothingDone, 'a second Redo after one Undo');
      },
    ],
  },

  Clipboard: { 'copy-keeps-data': keepsData('Clipboard(COPY)', ({ object }) => object.acClipboard(CLIPMODE.COPY)) },

  DataFeed: {
    'raw-is-write': [
      'Feeding RAW bytes, up to Size, is the same as writing them.',
      (probe) => {
        probe.needs('Write');
        stockedSize(probe);
        const expected = contentOf(probe);
        const bytes = Uint8Array.of(0x31, 0x32, 0x33);
        given(probe.object.acDataFeed(null, DATA.RAW, bytes, 2), 'DataFeed(RAW)');
        expected.set(bytes.subarray(0, 2));
        expectEqual(contentOf(probe), expected, 'the data after feeding 2 RAW bytes at the start');
      },
    ],
    'nul-is-not-text': [
      'Text in bytes, with a closing NUL, is the same as that text in a string.',
      async (probe) => {
        const before = requireData(probe);
        given(probe.object.acDataText('é'), 'DataFeed(TEXT)');
        const expected = requireData(probe);
        probe.object.free();
        const other = await probe.another();
        if (expected === before || requireData(other) !== before)
          skip('text does not show in the data, or two new objects differ');
        expectOkay(other.object.acDataText(Uint8Array.of(0xc3, 0xa9, 0)), 'DataFeed(TEXT) with bytes');
        expectData(requireData(other), expected, 'bytes gave other data than a string did');
      },
    ],
    'answers-request': [
      'A REQUEST that is Okay is answered with a RECEIPT.',
      (probe) => {
        const sender = probe.sink();
        const preference = [DATA.TEXT, DATA.XML, DATA.FILE, DATA.RAW];
        given(probe.object.acDataFeed(sender, DATA.REQUEST, { item: 0, preference }), 'DataFeed(REQUEST)');
        if (sender.receipts === 0) processMessages();
        demand(
          sender.receipts > 0,
          'a REQUEST was Okay, but no RECEIPT came; a class that takes no requests returns NoSupport',
        );
      },
    ],
  },

  CopyData: {
    'falls-back-on-write': [
      'To an unknown class, CopyData uses Write or gives NoSupport.',
      (probe) => {
        stock(probe);
        const hasData = Number(probe.field('Size') ?? 0) > 0;
        const sink = probe.sink();
        const error = probe.object.acCopyData(sink);
        if (error === ERR.NoSupport) return;
        given(error, 'CopyData');
        if (sink.bytes.length === 0 && !hasData) skip('the object has nothing to copy');
        demand(sink.bytes.length > 0, 'CopyData was Okay, but wrote nothing');
      },
    ],
    'keeps-data': keepsData('CopyData', (probe) => probe.object.acCopyData(probe.sink())),
    'reports-failure': reportsFailure('CopyData', (object, dest) => object.acCopyData(dest)),
  },

  SaveToObject: {
    writes: [
      'SaveToObject sends the data with Write.',
      async (probe) => {
        const hasData = await edit(probe);
        const { length } = await sent(probe, 'SaveToObject', (object, dest) => object.acSaveToObject(dest));
        if (length === 0 && !hasData) skip('the object has nothing to save');
        demand(length > 0, 'SaveToObject was Okay, but wrote nothing');
      },
    ],
    'loads-again': [
      'What SaveToObject wrote can be loaded, and is the same.',
      async (probe) => {
        const load = probe.options.load ?? skip('it needs the `load` option');
        const saved = await sent(probe, 'SaveToObject', (object, dest) => object.acSaveToObject(dest));
        expectData(
          requireData(await probe.another(await load(saved))),
          requireData(probe),
          'the data was not the same once loaded',
        );
      },
    ],
    'reports-failure': reportsFailure('SaveToObject', (object, dest) => object.acSaveToObject(dest)),
  },

  SaveImage: {
    'png-by-default': [
      'With no class id, SaveImage writes PNG.',
      async (probe) => {
        const bytes = await sent(probe, 'SaveImage', (object, dest) => object.acSaveImage(dest));
        expectEqual(bytes.subarray(0, PNG_SIGNATURE.length), PNG_SIGNATURE, 'the start of the image');
      },
    ],
    'reports-failure': reportsFailure('SaveImage', (object, dest) => object.acSaveImage(dest)),
  },
};
