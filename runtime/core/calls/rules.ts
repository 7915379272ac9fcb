// What dispatch is told of the calls that differ from the rest, so that it need not import the code for them.
import type { ERR } from '../../../generated/errors.js';
import type { Call, Handler, Outcome } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import type { Core, Invocation } from '../objects/core.js';

/** For a standard action. The lifecycle, a floor above, supplies these. */
export interface ActionRules {
  /** Carries the action out, in place of the usual run of its handlers. */
  readonly perform?: (invocation: Invocation) => ERR;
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

/** For an async call. Its descriptor brings this along, so a program with no such call does not bundle it. */
export interface AsyncRunner {
  perform(invocation: Invocation): Promise<Outcome>;
  /** What `super` reaches in the level above `base`. */
  superHandler(base: Level, call: Call): Handler;
}

export const asyncRunnerOf = (call: Call): AsyncRunner | undefined => call.asyncRunner as AsyncRunner | undefined;
