// What dispatch has to know of particular standard actions. The lifecycle, a floor above, fills the table in.
import type { ERR } from '../../generated/errors.js';
import type { Call } from '../definitions/descriptor.js';
import type { Core, Request } from '../objects/core.js';

export interface ActionRules {
  /** Carries the action out, in place of the usual run of its handlers. */
  readonly perform?: (request: Request) => ERR;
  /** Lets the action go ahead, if it was put off until the object's async calls had settled. */
  readonly resume?: (core: Core) => void;
  /** The runtime calls each level's handler in turn, so `super` does not lead from one level to the next. */
  readonly eachLevel?: boolean;
  readonly beforeInit?: boolean;
  /** It can be called while a thread has the object. */
  readonly whileBusy?: boolean;
  /** From the queue, too, it does not wait for that thread. */
  readonly overtakes?: boolean;
}

const NONE: ActionRules = {};
let table: ReadonlyMap<string, ActionRules> | undefined;

/** `rules` is by the name of the action. */
export function setActionRules(rules: Record<string, ActionRules>): void {
  table = new Map(Object.entries(rules));
}

export const rulesOf = (call: Call): ActionRules => (call.id > 0 && table?.get(call.name)) || NONE;
