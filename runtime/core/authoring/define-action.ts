import { dispatch } from '../calls/dispatch.js';
import { findAction, registerAction } from '../definitions/actions.js';
import { Call, type CallSpec, type Descriptor, type Handler, type MemberGetter } from '../definitions/descriptor.js';
import { defineMember } from '../definitions/levels.js';
import { ActionObject, rootPrototypes } from './action-object.js';

export interface ActionSpec extends CallSpec {
  /** The stubs of the action's shortcuts, by name. */
  readonly shortcuts?: Readonly<Record<string, (object: ActionObject, ...args: never[]) => unknown>>;
}

/** The standard actions have the ids from 1 to this. */
const STANDARD_ACTIONS = 47;

/**
 * Returns a function that calls whichever method the object has at that moment, so that an override or a spy is
 * reached.
 */
export const forwardTo = (methodOf: MemberGetter): Handler =>
  function (this: object, ...values) {
    return methodOf(this)!.apply(this, values);
  };

function addToEveryObject(key: PropertyKey, method: unknown): void {
  for (const root of rootPrototypes) defineMember(root, key, method);
}

/** Makes an action known, and gives every object its `acXxx` methods. */
export function action<Args, Result, Heard>(
  name: string,
  id: number,
  spec: ActionSpec = {},
): Descriptor<Args, Result, Heard> {
  // Another copy of this release may have defined it. No other action can have a standard one's id.
  const standard = id <= STANDARD_ACTIONS && findAction(id);
  if (standard) return standard as Descriptor<never, never, never>;
  const call = new Call(name, id, spec);
  registerAction(call);
  if (call.builtin && call.methodOf?.(ActionObject.prototype)) addToEveryObject(call.key, forwardTo(call.methodOf));
  if (!call.internal) {
    addToEveryObject(call.stub, function (this: ActionObject, ...values: unknown[]) {
      return dispatch(call, this, values);
    });
  }
  for (const [stubName, stub] of Object.entries(spec.shortcuts ?? {})) {
    addToEveryObject(stubName, function (this: ActionObject, ...values: never[]) {
      return stub(this, ...values);
    });
  }
  return call as Descriptor<never, never, never>;
}
