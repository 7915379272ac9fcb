import { ERR } from '../../../generated/errors.js';
import { collectDataAfter, edit, needsEdit, type Steps, viewOf } from '../data.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectCode, expectData, expectOkay, assumeOkay, skip } from '../verdicts.js';
import { makePairedRule } from './switches.js';

const TEXTS = ['one', 'two ', 'three\n', '4'];

/** Makes a change that Undo accepts, and takes it back. Returns the data at each stage. */
async function editAndUndo(probe: Probe): Promise<{ before: string; edited: string; after: string }> {
  probe.needs('Undo');
  const before = await needsEdit(probe);
  const edited = viewOf(probe);
  const check = probe.options.edit ? expectOkay : assumeOkay;
  check(probe.object.acUndo(), 'Undo after a change');
  return { before, edited, after: viewOf(probe) };
}

/** Makes several changes, and returns the data before the first and after each. */
async function editAll(probe: Probe): Promise<string[]> {
  probe.needs('Undo');
  const states = [await needsEdit(probe), viewOf(probe)];
  for (const text of TEXTS) if (await edit(probe, text)) states.push(viewOf(probe));
  return states;
}

/**
 * Undoes step by step, and returns the data before the first step and after each. A class may keep few steps, or join
 * several.
 */
function undoAll(probe: Probe, states: readonly string[]): string[] {
  const seen = [states.at(-1)!];
  while (seen.at(-1) !== states[0] && seen.length < states.length && probe.object.acUndo() === ERR.Okay)
    seen.push(viewOf(probe));
  return seen.length > 1 ? seen : skip('Undo took back none of the changes');
}

function makeCountsStepsRule(name: 'Undo' | 'Redo'): readonly [string, Rule] {
  const makeHistorySteps =
    (...counts: number[]): Steps =>
    async (probe) => {
      const states = await editAll(probe);
      if (name === 'Redo') undoAll(probe, states);
      for (const steps of counts) probe.object[`ac${name}`](steps);
    };
  return [
    `${name} of several steps is the same as that many of one.`,
    async (probe) => {
      // The second is more steps than there are.
      for (const steps of [3, 9]) {
        const [singly, atOnce] = await collectDataAfter(
          probe,
          makeHistorySteps(...Array<number>(steps).fill(1)),
          makeHistorySteps(steps),
        );
        expectData(atOnce!, singly!, `${name}(${steps}) left other data than that many of ${name}(1)`);
      }
    },
  ];
}

export const HISTORY_RULES: Rules = {
  Undo: {
    restores: [
      'Undo takes back the latest change.',
      async (probe) => {
        const { before, after } = await editAndUndo(probe);
        expectData(after, before, 'Undo did not restore the data');
      },
    ],
    'goes-back-in-order': [
      'Each Undo leads to an earlier state of the data.',
      async (probe) => {
        const states = await editAll(probe);
        let index = states.length - 1;
        for (const state of undoAll(probe, states).slice(1)) {
          index = states.slice(0, index).lastIndexOf(state);
          demand(index >= 0, 'after several changes, an Undo that was Okay did not lead to an earlier state');
        }
      },
    ],
    'one-at-a-time': [
      'Undo leaves what was done before the latest change.',
      async (probe) => {
        await needsEdit(probe);
        probe.needs('Clear');
        await edit(probe, 'more');
        const edited = viewOf(probe);
        assumeOkay(probe.object.acClear(), 'Clear');
        const cleared = viewOf(probe);
        assumeOkay(probe.object.acUndo(), 'Undo after Clear');
        if (viewOf(probe) === cleared) skip('Clear cannot be undone');
        expectData(viewOf(probe), edited, 'Undo after a change and Clear did not bring the change back');
      },
    ],
    'counts-steps': makeCountsStepsRule('Undo'),
  },

  Redo: {
    paired: makePairedRule('Undo'),
    'nothing-undone': [
      'With nothing undone, Redo gives NothingDone.',
      ({ object }) => expectCode(object.acRedo(), ERR.NothingDone, 'Redo with nothing undone'),
    ],
    reapplies: [
      'Each Redo applies again what an Undo took back, the latest first.',
      async (probe) => {
        const states = undoAll(probe, await editAll(probe));
        for (const state of states.reverse().slice(1)) {
          expectOkay(probe.object.acRedo(), 'Redo after Undo');
          expectData(viewOf(probe), state, 'Redo did not bring the change back');
        }
      },
    ],
    'can-be-undone': [
      'What Redo has applied can be undone again.',
      async (probe) => {
        const { after } = await editAndUndo(probe);
        assumeOkay(probe.object.acRedo(), 'Redo');
        expectOkay(probe.object.acUndo(), 'Undo after Redo');
        expectData(viewOf(probe), after, 'Undo after Redo did not restore the data');
      },
    ],
    'once-per-undo': [
      'Each Undo allows one Redo.',
      async (probe) => {
        await editAndUndo(probe);
        assumeOkay(probe.object.acRedo(), 'Redo');
        expectCode(probe.object.acRedo(), ERR.NothingDone, 'a second Redo after one Undo');
      },
    ],
    'counts-steps': makeCountsStepsRule('Redo'),
  },
};
