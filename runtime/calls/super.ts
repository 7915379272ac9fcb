// What `super.onXxx()` reaches when no class of its own level has the handler. Each of these stands on a level's boundary.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import { defineMember, type Definition, type Level } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { type Core, coreOf } from '../objects/core.js';
import { asyncRunnerOf, rulesOf } from './rules.js';
import { afterSuper, handlerAt, nextLevel, runHandlers, toOutcome } from './handlers.js';

/** For the actions whose levels the runtime calls one by one. */
export const doNothing: Handler = () => ERR.Okay;

/** Where there is nothing further down. It is also what runs if no handler has been written at all. */
function lastHandler(className: string, call: Call): Handler {
  return function last(this: object) {
    if (call.handlerOf(this) !== last) return call.refusal(ERR.NoAction);
    throw new ActionError(ERR.NoSupport, `${className} lists ${call.name} but has no ${call.handlerName} handler`);
  };
}

/** Gives a new boundary the handlers that make `super` safe to call, for each call that its level supports. */
export function addEndHandlers({ name, base, calls, boundary }: Definition): void {
  for (const call of [...(base?.info.actions ?? []), ...calls] as Call[]) {
    const { eachLevel } = rulesOf(call);
    if (!(call.handlerName in boundary) || (eachLevel && base?.supports(call)))
      defineMember(boundary, call.handlerName, eachLevel ? doNothing : lastHandler(name, call));
  }
}

function finishSuper(base: Level, call: Call, object: ActionObject, result: unknown, ...values: unknown[]): unknown {
  const core = coreOf(object)!;
  const outcome = toOutcome(call, core, result);
  const next = nextLevel(base, call, core, outcome);
  return next ? runHandlers(next, { call, core, object, values }) : outcome;
}

/** Runs the levels from `base` down, and notes it in the caller's frame so that NoAction does not run them again. */
function superHandler(base: Level, call: Call): Handler {
  const { prototype } = base;
  const { handlerOf, hasResults, identity } = call;
  return function (this: ActionObject, ...values) {
    const core = this['$core'] as Core;
    const outer = core.frame;
    core.frame = /* RUNNING */ -1;
    try {
      const result = (core.levelHandlers ? handlerAt(base, call, coreOf(this)!) : handlerOf(prototype)!).apply(this, values);
      return result === 0 && !hasResults ? result : finishSuper(base, call, this, result, ...values);
    } finally {
      core.frame = outer === /* RUNNING */ -1 ? identity : afterSuper(outer, identity);
    }
  };
}

/** Lets `super` lead from a level that overrides `call` to the level below. A call that is only inherited is quicker without. */
export function linkToBase({ base, definition: { boundary } }: Level, call: Call): void {
  if (base?.supports(call) && !Object.hasOwn(boundary, call.handlerName))
    defineMember(boundary, call.handlerName, (asyncRunnerOf(call)?.superHandler ?? superHandler)(base, call));
}
