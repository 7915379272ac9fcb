// What dispatch is told of the calls that differ from the rest, so that it need not import the code for them.
import type { ERR } from '../../../generated/errors.js';
import type { Call, Handler, Outcome } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import type { Core, Invocation } from '../objects/core.js';

/** How a standard action differs from an ordinary call. The lifecycle, a layer above, supplies these rules. */
export interface ActionRules {
  /** Carries the action out, in place of the usual run of its handlers. */
  readonly perform?: (invocation: Invocation) => ERR;
  /** Lets the action go ahead, if it was put off until the object's async calls had settled. */
  readonly resume?: (core: Core) => void;
  /** The runtime calls each level's handler in turn, so `super` does not lead from one level to the next. */
  readonly eachLevel?: boolean;
  readonly beforeInit?: boolean;
  /** The action can be called while a thread has the object. */
  readonly whileBusy?: boolean;
  /** A queued call of the action runs at once while a thread has the object, and is not put aside until later. */
  readonly overtakes?: boolean;
}

const NONE: ActionRules = {};
let table: ReadonlyMap<string, ActionRules> | undefined;

/** Installs the rules of the standard actions, keyed by the action's name. */
export function setActionRules(rules: Record<string, ActionRules>): void {
  table = new Map(Object.entries(rules));
}

export const rulesOf = (call: Call): ActionRules => (call.id > 0 && table?.get(call.name)) || NONE;

/**
 * Runs async calls. The descriptor of such a call brings the runner along, so a program that has none does not bundle
 * it.
 */
export interface AsyncRunner {
  perform(invocation: Invocation): Promise<Outcome>;
  /** Returns the handler that `super` reaches in the level above `base`. */
  superHandler(base: Level, call: Call): Handler;
}

export const asyncRunnerOf = (call: Call): AsyncRunner | undefined => call.asyncRunner as AsyncRunner | undefined;
