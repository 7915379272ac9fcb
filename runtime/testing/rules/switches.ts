// Actions that come in pairs and switch a state.
import { ERR } from '../../../generated/errors.js';
import { action } from '../../calls/dispatch.js';
import { getObject } from '../../objects/reflection.js';
import type { Probe, Rule, Rules } from '../probe.js';
import { demand, expectEqual, expectOkay, given, skip } from '../verdicts.js';

const call = ({ object }: Probe, name: string): ERR => action(name, object) as ERR;
const isVisible = (probe: Probe): boolean => probe.flag('Visible', 'Shown', '!Hidden');
const isEnabled = (probe: Probe): boolean => probe.flag('Enabled', '!Disabled');

export function pairedWith(other: string): readonly [string, Rule] {
  return [
    `A class that supports it also supports ${other}.`,
    (probe) => demand(probe.supports(other), `the class does not support ${other}`),
  ];
}

function repeatable(name: string): readonly [string, Rule] {
  return [
    `A second ${name} is Okay, and changes nothing.`,
    (probe) => {
      expectOkay(call(probe, name), name);
      probe.expectNoChange(`a second ${name}`, () => expectOkay(call(probe, name), `a second ${name}`));
    },
  ];
}

/** A rule that makes `calls`, and says what `read` must give afterwards. */
function leadsTo(calls: string[], read: (probe: Probe) => boolean, expected: boolean, what: string): Rule {
  return (probe) => {
    probe.needs(...calls);
    read(probe);
    for (const name of calls) given(call(probe, name), name);
    demand(read(probe) === expected, `after ${calls.join(', ')} the object is ${expected ? 'not' : 'still'} ${what}`);
  };
}

/** The name that Rename would restore. */
function currentName(probe: Probe): string {
  const name = probe.field('Name') ?? probe.field('Path');
  return typeof name === 'string'
    ? name.replace(/^.*[/\\]/, '')
    : skip('it cannot be seen without a field Name or Path');
}

/** Renames the object and, if that works, renames it back. Gives the name that it had in between. */
function tryRename(probe: Probe): string | undefined {
  const original = currentName(probe);
  if (probe.object.acRename(`${original}-renamed`) !== ERR.Okay) return undefined;
  const renamed = currentName(probe);
  probe.object.acRename(original);
  return renamed;
}

function needsRename(probe: Probe): void {
  probe.needs('Rename');
  if (tryRename(probe) === undefined) skip('the object refuses to be renamed even when it is not locked');
}

/** All that shows of a lock: the fields, and whether Rename works. */
function lockState(probe: Probe): string {
  const canRename =
    probe.supports('Rename') &&
    typeof (probe.field('Name') ?? probe.field('Path')) === 'string' &&
    tryRename(probe) !== undefined;
  return JSON.stringify([canRename, ...probe.state()]);
}

export const SWITCH_RULES: Rules = {
  Show: {
    paired: pairedWith('Hide'),
    repeatable: repeatable('Show'),
    shows: ['Show undoes any number of Hides.', leadsTo(['Hide', 'Hide', 'Show'], isVisible, true, 'visible')],
  },
  Hide: {
    paired: pairedWith('Show'),
    repeatable: repeatable('Hide'),
    hides: ['Hide undoes any number of Shows.', leadsTo(['Show', 'Show', 'Hide'], isVisible, false, 'visible')],
  },

  Disable: {
    paired: pairedWith('Enable'),
    disables: ['Disable disables.', leadsTo(['Disable'], isEnabled, false, 'enabled')],
    'does-not-nest': [
      'One Enable undoes any number of Disables, unless the class says that they nest.',
      (probe) => leadsTo(['Disable', 'Disable', 'Enable'], isEnabled, !probe.options.nestingDisable, 'enabled')(probe),
    ],
    'allows-code': [
      'A disabled object can still be moved by code.',
      (probe) => {
        probe.needs('Move');
        const start = probe.number('X');
        given(probe.object.acMove(1, 0), 'Move');
        if (probe.number('X') === start) skip('the object does not move');
        given(probe.object.acDisable(), 'Disable');
        const from = probe.number('X');
        expectOkay(probe.object.acMove(-1, 0), 'Move while disabled');
        demand(probe.number('X') !== from, 'Move did nothing while the object was disabled');
      },
    ],
  },
  Enable: {
    repeatable: repeatable('Enable'),
    enables: ['Enable undoes a Disable.', leadsTo(['Disable', 'Enable'], isEnabled, true, 'enabled')],
  },

  MoveToBack: { paired: pairedWith('MoveToFront'), repeatable: repeatable('MoveToBack') },
  MoveToFront: { paired: pairedWith('MoveToBack'), repeatable: repeatable('MoveToFront') },

  Deactivate: {
    repeatable: repeatable('Deactivate'),
    stops: [
      'Deactivate ends what Activate began.',
      leadsTo(['Activate', 'Deactivate'], (probe) => probe.flag('Active', 'Running', 'Playing'), false, 'active'),
    ],
  },

  Lock: {
    paired: pairedWith('Unlock'),
    nests: [
      'Each Lock needs its own Unlock.',
      (probe) => {
        probe.needs('Unlock');
        const free = lockState(probe);
        given(call(probe, 'Lock'), 'Lock');
        const locked = lockState(probe);
        expectOkay(call(probe, 'Lock'), 'a second Lock');
        expectOkay(call(probe, 'Unlock'), 'Unlock');
        demand(locked === free || lockState(probe) !== free, 'one Unlock released two Locks');
        expectOkay(call(probe, 'Unlock'), 'the second Unlock after two Locks');
        if (locked === free && call(probe, 'Unlock') === ERR.Okay)
          skip('no field or result shows whether the object is locked');
      },
    ],
    'holds-in-place': [
      'A locked object cannot be renamed, even by its own client.',
      (probe) => {
        needsRename(probe);
        given(call(probe, 'Lock'), 'Lock');
        demand(tryRename(probe) === undefined, 'Rename worked on a locked object');
      },
    ],
    'does-not-stop-free': [
      'A locked object can be freed.',
      (probe) => {
        given(call(probe, 'Lock'), 'Lock');
        expectOkay(probe.object.free(), 'Free of a locked object');
      },
    ],
  },
  Unlock: {
    paired: pairedWith('Lock'),
    releases: [
      'After the last Unlock, the object can be changed again.',
      (probe) => {
        probe.needs('Lock');
        needsRename(probe);
        given(call(probe, 'Lock'), 'Lock');
        expectOkay(call(probe, 'Unlock'), 'Unlock');
        demand(tryRename(probe) !== undefined, 'Rename was refused after the last Unlock');
      },
    ],
  },

  Rename: {
    renames: [
      'Rename changes the Name or Path.',
      (probe) => {
        const expected = `${currentName(probe)}-renamed`;
        expectEqual(tryRename(probe) ?? skip('the object refuses to be renamed'), expected, 'the name after Rename');
      },
    ],
  },

  DragDrop: {
    'by-subscription': [
      'A class subscribes to DragDrop, and does not handle it.',
      (probe) => demand(!probe.supports('DragDrop'), 'the class has a DragDrop handler'),
    ],
  },

  Free: {
    'frees-when-idle': [
      'An object that is doing nothing does not object to Free.',
      (probe) => {
        if (probe.supports('Deactivate')) call(probe, 'Deactivate');
        probe.object.free();
        demand(!getObject(probe.object.uid), 'the object is still alive after Free');
      },
    ],
  },
};
