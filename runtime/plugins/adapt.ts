// Fits a generated class to the releases of other packages that are installed, which may be later than those it was
// built with.
import type { ActionObject } from '../core/authoring/action-object.js';
import type { Adapter } from '../core/authoring/mixin.js';
import { createGeneralMethod } from '../core/calls/dispatch.js';
import type { Call, Handler } from '../core/definitions/descriptor.js';
import { propertiesOf } from '../core/definitions/fields.js';
import { defineMember } from '../core/definitions/levels.js';
import { supplyAdditions } from './additions.js';
import { compareDefinitions, type Recorded, refuseChange } from './comparison.js';
import { describeClass } from './traits.js';

/** Another package's action, as it was when the class's methods for it were generated. */
interface ListedAction {
  readonly from: string;
  readonly revision: string;
  /** The stub of each of the action's shortcuts, by member. */
  readonly shortcuts?: Readonly<Record<string, string>>;
}

interface Knowledge {
  /** The actions of other packages that the class lists, by the name of their member. */
  readonly actions?: Readonly<Record<string, ListedAction>>;
  /** The base class, and all that is in it. */
  readonly base?: readonly Recorded[];
}

/** Replaces methods that have an earlier release's parameters, defaults and limits written into them. */
function replaceMethods(prototype: object, member: string, call: Call, { shortcuts = {} }: ListedAction): void {
  defineMember(prototype, member, createGeneralMethod(call));
  for (const [shortcut, stub] of Object.entries(shortcuts)) {
    // Given a UID, the stub does not come back to this method.
    defineMember(prototype, shortcut, function (this: ActionObject, ...values: unknown[]) {
      return (propertiesOf(this)[stub] as Handler).apply(this.uid, values);
    });
  }
}

/** Returns the adapter for a generated class that extends a class of another package, or lists its actions. */
export function builtWith({ actions = {}, base }: Knowledge): Adapter {
  return (definition, prototype) => {
    const user = definition.package!;
    for (const [member, listed] of Object.entries(actions)) {
      const call = definition.members[member]!;
      if (call.revision === listed.revision) continue;
      const isAsBuilt = call.methodOf?.(prototype) === propertiesOf(prototype)[member];
      if (!isAsBuilt) refuseChange(user, listed.from, `${call.name} no longer has the method ${member}`);
      const lost = Object.values(listed.shortcuts ?? {}).find((stub) => !(stub in prototype));
      if (lost) refuseChange(user, listed.from, `${lost} is gone`);
      replaceMethods(prototype, member, call, listed);
    }
    if (base)
      supplyAdditions(definition, prototype, compareDefinitions(user, base, describeClass(definition.declaredBase!)));
  };
}
