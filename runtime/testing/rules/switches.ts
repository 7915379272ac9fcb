// Actions that come in pairs and switch a state.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../../core/authoring/action-object.js';
import { action } from '../../core/calls/dispatch.js';
import { getField } from '../../core/calls/fields.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectEqual, expectOkay, assumeOkay, skip } from '../verdicts.js';
import { STRIDE } from './positions.js';

const call = ({ object }: Probe, name: string): ERR => action(name, object) as ERR;
const VISIBILITY = ['Visible', 'Shown', '!Hidden'];
const hasDot = (probe: Probe): boolean => /(?:^|[/\\])\.[^/\\]*$/.test(String(probe.field('Path')));

/** Returns a rule on visibility, which shows in a flag or, for a file, in a dot before its name. */
function makeVisibilityRule(calls: string[], expected: boolean): Rule {
  return (probe) => {
    const usesDot = probe.supports('Hide') && !hasDot(probe) && call(probe, 'Hide') === ERR.Okay && hasDot(probe);
    const isVisible = (): boolean => (usesDot ? !hasDot(probe) : probe.flag(...VISIBILITY));
    return makeLeadsToRule(calls, isVisible, expected, 'visible')(probe);
  };
}

const isEnabled = (probe: Probe): boolean => probe.flag('Enabled', '!Disabled');

export function makePairedRule(other: string): readonly [string, Rule] {
  return [
    `A class that supports it also supports ${other}.`,
    (probe) => demand(probe.supports(other), `the class does not support ${other}`),
  ];
}

function makeRepeatableRule(name: string): readonly [string, Rule] {
  return [
    `A second ${name} is Okay, and changes nothing.`,
    (probe) => {
      expectOkay(call(probe, name), name);
      probe.expectNoChange(`a second ${name}`, () => expectOkay(call(probe, name), `a second ${name}`));
    },
  ];
}

/** Returns a rule that makes `calls`, and says what `read` must give afterwards. */
function makeLeadsToRule(calls: string[], read: (probe: Probe) => boolean, expected: boolean, what: string): Rule {
  return (probe) => {
    probe.needs(...calls);
    read(probe);
    for (const name of calls) assumeOkay(call(probe, name), name);
    demand(read(probe) === expected, `after ${calls.join(', ')} the object is ${expected ? 'not' : 'still'} ${what}`);
  };
}

/** Returns the name that Rename would restore. */
function readName(probe: Probe): string {
  const name = probe.field('Name') ?? probe.field('Path');
  return typeof name === 'string'
    ? name.replace(/^.*[/\\]/, '')
    : skip('it cannot be seen without a field Name or Path');
}

/** Renames the object and, if that works, renames it back. Returns the name that it had in between. */
function tryRename(probe: Probe): string | undefined {
  const original = readName(probe);
  if (probe.object.acRename(`renamed-${original}`) !== ERR.Okay) return undefined;
  const renamed = readName(probe);
  probe.object.acRename(original);
  return renamed;
}

function needsRename(probe: Probe): void {
  probe.needs('Rename');
  if (tryRename(probe) === undefined) skip('the object refuses to be renamed even when it is not locked');
}

/** Returns all that shows of a lock: the fields, and whether Rename works. */
function readLockState(probe: Probe): string {
  const canRename =
    probe.supports('Rename') &&
    typeof (probe.field('Name') ?? probe.field('Path')) === 'string' &&
    tryRename(probe) !== undefined;
  return JSON.stringify([canRename, ...probe.state()]);
}

/**
 * Returns the rule that `name` moves an object past a sibling. Which end of Children is the front is the class's
 * affair, and so is whether an object can be passed at all.
 */
function makeReordersRule(name: string): readonly [string, Rule] {
  const opposite = name === 'MoveToBack' ? 'MoveToFront' : 'MoveToBack';
  return [
    `${name} passes a sibling, the other way than ${opposite} does.`,
    async (probe) => {
      probe.needs(opposite);
      const sibling = await probe.another();
      const parent = probe.field('Parent') as ActionObject;
      const isAhead = (): boolean => {
        const [, children] = getField(parent, 'Children');
        const [own, other] = [probe, sibling].map(({ object }) =>
          Array.isArray(children) ? children.indexOf(object) : -1,
        );
        return own! < 0 || other! < 0
          ? skip("it cannot be seen unless the factory's objects are among one Parent's Children")
          : own! > other!;
      };
      const listOrders = (action: string): boolean[] =>
        [
          [sibling, probe],
          [probe, sibling],
        ].map((turns) => {
          for (const each of turns) assumeOkay(call(each, action), action);
          return isAhead();
        });
      const own = listOrders(name);
      const reverse = listOrders(opposite);
      if (own[0] === own[1] && reverse[0] === reverse[1]) skip('the objects keep their order');
      demand(own[0] !== own[1], `${name} did not change the order of two siblings, as ${opposite} does`);
      demand(
        reverse[0] === reverse[1] || own[0] !== reverse[0],
        `${name} and ${opposite} move the object the same way`,
      );
    },
  ];
}

export const SWITCH_RULES: Rules = {
  Show: {
    paired: makePairedRule('Hide'),
    repeatable: makeRepeatableRule('Show'),
    shows: ['Show undoes any number of Hides.', makeVisibilityRule(['Hide', 'Hide', 'Show'], true)],
  },
  Hide: {
    paired: makePairedRule('Show'),
    repeatable: makeRepeatableRule('Hide'),
    hides: ['Hide undoes any number of Shows.', makeVisibilityRule(['Show', 'Show', 'Show', 'Hide'], false)],
  },

  Disable: {
    paired: makePairedRule('Enable'),
    disables: ['Disable disables.', makeLeadsToRule(['Disable'], isEnabled, false, 'enabled')],
    'does-not-nest': [
      'One Enable undoes any number of Disables, unless the class says that they nest.',
      (probe) =>
        makeLeadsToRule(['Disable', 'Disable', 'Enable'], isEnabled, !probe.options.nestingDisable, 'enabled')(probe),
    ],
    'allows-code': [
      'A disabled object can still be moved by code.',
      (probe) => {
        probe.needs('Move');
        const start = probe.number('X');
        assumeOkay(probe.object.acMove(STRIDE, 0), 'Move');
        if (probe.number('X') === start) skip('the object does not move');
        assumeOkay(probe.object.acDisable(), 'Disable');
        const from = probe.number('X');
        expectOkay(probe.object.acMove(-STRIDE, 0), 'Move while disabled');
        demand(probe.number('X') !== from, 'Move did nothing while the object was disabled');
      },
    ],
  },
  Enable: {
    repeatable: makeRepeatableRule('Enable'),
    enables: ['Enable undoes a Disable.', makeLeadsToRule(['Disable', 'Enable'], isEnabled, true, 'enabled')],
  },

  MoveToBack: {
    paired: makePairedRule('MoveToFront'),
    repeatable: makeRepeatableRule('MoveToBack'),
    reorders: makeReordersRule('MoveToBack'),
  },
  MoveToFront: {
    paired: makePairedRule('MoveToBack'),
    repeatable: makeRepeatableRule('MoveToFront'),
    reorders: makeReordersRule('MoveToFront'),
  },

  Focus: {
    focuses: [
      'Focus gives the object the focus.',
      makeLeadsToRule(['Focus'], (probe) => probe.flag('HasFocus', 'Focused'), true, 'in focus'),
    ],
  },

  Deactivate: {
    repeatable: makeRepeatableRule('Deactivate'),
    stops: [
      'Deactivate ends what Activate began.',
      (probe) => {
        const isActive = (): boolean => probe.flag('Active', 'Running', 'Playing');
        probe.needs('Activate');
        isActive();
        assumeOkay(call(probe, 'Activate'), 'Activate');
        if (!isActive()) skip('the object is not active once Activate has returned');
        return makeLeadsToRule(['Deactivate'], isActive, false, 'active')(probe);
      },
    ],
  },

  Lock: {
    paired: makePairedRule('Unlock'),
    nests: [
      'Each Lock needs its own Unlock.',
      (probe) => {
        probe.needs('Unlock');
        const free = readLockState(probe);
        assumeOkay(call(probe, 'Lock'), 'Lock');
        const locked = readLockState(probe);
        expectOkay(call(probe, 'Lock'), 'a second Lock');
        expectOkay(call(probe, 'Unlock'), 'Unlock');
        demand(locked === free || readLockState(probe) !== free, 'one Unlock released two Locks');
        expectOkay(call(probe, 'Unlock'), 'the second Unlock after two Locks');
        if (locked === free && call(probe, 'Unlock') === ERR.Okay)
          skip('no field or result shows whether the object is locked');
      },
    ],
    'holds-in-place': [
      'A locked object cannot be renamed, even by its own client.',
      (probe) => {
        needsRename(probe);
        const name = readName(probe);
        // One Unlock too many must not cancel the Lock that follows.
        if (probe.supports('Unlock')) call(probe, 'Unlock');
        assumeOkay(call(probe, 'Lock'), 'Lock');
        demand(tryRename(probe) === undefined && readName(probe) === name, 'Rename worked on a locked object');
      },
    ],
    'does-not-stop-free': [
      'A locked object can be freed, which ends its locks.',
      async (probe) => {
        assumeOkay(call(probe, 'Lock'), 'Lock');
        expectOkay(probe.object.free(), 'Free of a locked object');
        expectOkay(call(await probe.another(), 'Lock'), 'Lock of a new object, after a locked one was freed,');
      },
    ],
  },
  Unlock: {
    paired: makePairedRule('Lock'),
    releases: [
      'After the last Unlock, the object can be changed again.',
      (probe) => {
        probe.needs('Lock');
        needsRename(probe);
        assumeOkay(call(probe, 'Lock'), 'Lock');
        expectOkay(call(probe, 'Unlock'), 'Unlock');
        demand(tryRename(probe) !== undefined, 'Rename was refused after the last Unlock');
      },
    ],
  },

  Rename: {
    renames: [
      'Rename changes the Name or Path, to the new name or to a form of it that the class prefers.',
      (probe) => {
        const original = readName(probe);
        const rename = (name: string): string => {
          assumeOkay(probe.object.acRename(name), 'Rename');
          return readName(probe);
        };
        const [first, second, again] = ['x', 'y', 'x'].map((letter) => rename(letter + original));
        probe.object.acRename(original);
        demand(first !== second, `after Rename to two names, the name is ${JSON.stringify(first)} both times`);
        expectEqual(again, first, 'after Rename to another name and back, the name');
      },
    ],
  },

  DragDrop: {
    'by-subscription': [
      'A class subscribes to DragDrop, and does not handle it.',
      (probe) => demand(!probe.supports('DragDrop'), 'the class has a DragDrop handler'),
    ],
  },
};
