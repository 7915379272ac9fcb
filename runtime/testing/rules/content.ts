// Actions that keep, remove, store or reload an object's data.
import { CLIPMODE } from '../../../generated/enums.js';
import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../../core/authoring/action-object.js';
import {
  contentOf,
  collectDataAfter,
  dataOf,
  edit,
  ensureSize,
  isReadable,
  isSeekable,
  needsEdit,
  requireData,
  type Steps,
} from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectData, expectEqual, expectOkay, fingerprint, assumeOkay, skip } from '../verdicts.js';

export function makeKeepsDataRule(name: string, run: (probe: Probe) => ERR): readonly [string, Rule] {
  return [
    `${name} leaves the data as it is.`,
    async (probe) => {
      await edit(probe);
      const before = requireData(probe);
      assumeOkay(run(probe), name);
      expectData(requireData(probe), before, `${name} changed the data`);
    },
  ];
}

function makeFollowsSourceRule(name: 'Refresh' | 'Query'): readonly [string, Rule] {
  return [
    `${name} brings the object up to date with its source.`,
    async (probe) => {
      const changeSource = probe.options.changeSource ?? skip('it needs the `changeSource` option');
      const view = (): string => fingerprint([probe.state(), name === 'Refresh' && dataOf(probe)]);
      const before = view();
      await changeSource(probe.object);
      expectOkay(name === 'Refresh' ? probe.object.acRefresh() : probe.object.acQuery(), name);
      demand(view() !== before, `the object is as it was after ${name}`);
    },
  ];
}

/** Fails unless a change has reached the object's destination after `run`. */
async function demandStored(probe: Probe, name: string, run: (object: ActionObject) => ERR): Promise<void> {
  const stored = probe.options.stored ?? skip('it needs the `stored` option');
  const before = fingerprint(await stored(probe.object));
  if (!(await edit(probe))) skip('no way was found to change the object: give the `edit` option');
  expectOkay(run(probe.object), name);
  demand(fingerprint(await stored(probe.object)) !== before, `the change had not been stored after ${name}`);
}

export const CONTENT_RULES: Rules = {
  Reset: {
    'keeps-data': makeKeepsDataRule('Reset', ({ object }) => object.acReset()),
    rewinds: [
      'Reset takes Position back to where it began.',
      (probe) => {
        const start = probe.number('Position');
        ensureSize(probe);
        assumeOkay(probe.object.acSeekStart(start === 2 ? 3 : 2), 'Seek');
        assumeOkay(probe.object.acReset(), 'Reset');
        demand(
          [0, start].includes(probe.number('Position')),
          `Position after Reset is ${probe.number('Position')}, not ${start}`,
        );
      },
    ],
  },

  Flush: {
    'keeps-data': makeKeepsDataRule('Flush', ({ object }) => object.acFlush()),
    stores: [
      'Flush writes out what is buffered.',
      (probe) => demandStored(probe, 'Flush', (object) => object.acFlush()),
    ],
    'happens-at-free': ['Free flushes too.', (probe) => demandStored(probe, 'Free', (object) => object.free())],
    'keeps-state': [
      'Flush does not move the object or its Position.',
      async (probe) => {
        const read = (): unknown[] => ['Position', 'X', 'Y', 'Visible', 'Enabled'].map((name) => probe.field(name));
        if (read().every((value) => value === undefined)) skip('it cannot be seen without a field such as Position');
        await edit(probe);
        if (isSeekable(probe)) probe.object.acSeekStart(2);
        const before = read();
        assumeOkay(probe.object.acFlush(), 'Flush');
        expectEqual(read(), before, 'Position, X, Y, Visible and Enabled after Flush');
      },
    ],
  },

  Clear: {
    'removes-data': [
      'Clear removes the data.',
      async (probe) => {
        // An object that takes no data may have come with some.
        if (!isReadable(probe) || new Set(contentOf(probe)).size <= 1) await needsEdit(probe, requireData);
        const edited = requireData(probe);
        assumeOkay(probe.object.acClear(), 'Clear');
        demand(requireData(probe) !== edited, 'the data is still there after Clear');
        // An object of fixed size, like a bitmap, is blank rather than empty.
        if (probe.supports('Read') && isSeekable(probe))
          demand(new Set(contentOf(probe)).size <= 1, 'some of the data is still there after Clear');
      },
    ],
    'leaves-no-trace': [
      'What the object held makes no difference after Clear.',
      async (probe) => {
        const makeClearSteps =
          (...texts: string[]): Steps =>
          async (fresh) => {
            for (const text of texts) await needsEdit(fresh, requireData, text);
            assumeOkay(fresh.object.acClear(), 'Clear');
            await edit(fresh);
          };
        const texts = probe.options.edit ? ['one'] : ['one', 'and more'];
        const [plain, used] = await collectDataAfter(probe, makeClearSteps(), makeClearSteps(...texts));
        expectData(used!, plain!, 'after Clear and one change, the data depends on what was there before');
      },
    ],
    'keeps-position-inside': [
      'After Clear, Size is what is left, and Position is not past it.',
      (probe) => {
        ensureSize(probe);
        assumeOkay(probe.object.acSeekEnd(0), 'Seek');
        assumeOkay(probe.object.acClear(), 'Clear');
        const position = probe.number('Position');
        const size = probe.field('Size') === undefined ? contentOf(probe).length : probe.number('Size');
        demand(position <= size, `after Clear, Position is ${position} in ${size} bytes`);
        if (size > 0 && isReadable(probe)) expectEqual(size, contentOf(probe).length, 'Size after Clear');
      },
    ],
    'keeps-object-usable': [
      'After Clear, the object takes data as before.',
      async (probe) => {
        if (!(await edit(probe))) skip('no way was found to give the object data: give the `edit` option');
        assumeOkay(probe.object.acClear(), 'Clear');
        demand(await edit(probe), 'the object takes no data after Clear');
      },
    ],
  },

  Refresh: {
    'follows-source': makeFollowsSourceRule('Refresh'),
    'failure-keeps-state': [
      'A Refresh that fails changes nothing.',
      async (probe) => {
        await edit(probe);
        await probe.options.breakSource?.(probe.object);
        const before = dataOf(probe) ?? '';
        probe.expectNoChange('a Refresh that failed', () => {
          if (probe.object.acRefresh() !== ERR.Okay) return;
          demand(!probe.options.breakSource, 'Refresh was Okay although its source was broken');
          skip('Refresh did not fail: give the `breakSource` option');
        });
        expectData(dataOf(probe) ?? '', before, 'a Refresh that failed changed the data');
      },
    ],
  },

  Query: {
    'follows-source': makeFollowsSourceRule('Query'),
    'reports-failure': [
      'Query fails if its source is gone.',
      async (probe) => {
        await (probe.options.breakSource ?? skip('it needs the `breakSource` option'))(probe.object);
        demand(probe.object.acQuery() !== ERR.Okay, 'Query was Okay although its source was broken');
      },
    ],
  },

  SaveSettings: {
    'keeps-data': makeKeepsDataRule('SaveSettings', ({ object }) => object.acSaveSettings()),
    stores: [
      'SaveSettings stores what has changed.',
      (probe) => demandStored(probe, 'SaveSettings', (object) => object.acSaveSettings()),
    ],
  },

  Clipboard: {
    'copy-keeps-data': makeKeepsDataRule('Clipboard(COPY)', ({ object }) => object.acClipboard(CLIPMODE.COPY)),
    'pastes-what-was-cut': [
      'What CUT takes out, PASTE puts in.',
      async (probe) => {
        await edit(probe);
        const before = requireData(probe);
        assumeOkay(probe.object.acClipboard(CLIPMODE.CUT), 'Clipboard(CUT)');
        const cut = requireData(probe);
        if (cut === before) skip('CUT takes nothing out, as when nothing is selected');
        expectOkay(probe.object.acClipboard(CLIPMODE.PASTE), 'Clipboard(PASTE) after CUT');
        demand(requireData(probe) !== cut, 'PASTE after CUT left the data as it was');
      },
    ],
  },
};
