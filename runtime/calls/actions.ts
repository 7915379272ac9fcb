import { ActionObject } from '../objects/action-object.js';
import { defineMember } from '../objects/classes.js';
import { Call, type CallSpec, type Descriptor } from './descriptor.js';
import { dispatch } from './dispatch.js';
import { registerAction } from './registry.js';

interface ActionSpec extends CallSpec {
  /** The stubs of its shortcuts, by name. */
  readonly shortcuts?: Readonly<Record<string, (object: ActionObject, ...args: never[]) => unknown>>;
}

/** Makes an action known, and gives every object its `acXxx` methods. */
export function defineAction<Args, Result, Heard>(
  name: string,
  id: number,
  spec: ActionSpec = {},
): Descriptor<Args, Result, Heard> {
  const call = new Call(name, id, spec);
  registerAction(call);
  if (!call.internal) {
    defineMember(ActionObject.prototype, call.stub, function (this: ActionObject, ...values: unknown[]) {
      return dispatch(call, this, values);
    });
  }
  for (const [stubName, stub] of Object.entries(spec.shortcuts ?? {})) {
    defineMember(ActionObject.prototype, stubName, function (this: ActionObject, ...values: never[]) {
      return stub(this, ...values);
    });
  }
  return call as Descriptor<never, never, never>;
}
