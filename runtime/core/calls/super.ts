// What `super.onXxx()` reaches when no class of its own level has the handler.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { BUILTIN } from '../definitions/actions.js';
import type { Call, Handler } from '../definitions/descriptor.js';
import { defineMember, type Definition, findCall, type Level } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { type Core, coreOf } from '../objects/core.js';
import { shared } from '../shared.js';
import { addSuperToFrame, findHandler, findNextLevel, hasOverride, runHandlers, toOutcome } from './handlers.js';
import { asyncRunnerOf, rulesOf } from './rules.js';

/** Returns Okay. It is what `super` reaches for the actions whose levels the runtime calls one by one. */
export const doNothing: Handler = /* @__PURE__ */ shared('doNothing', () => ERR.Okay);

/**
 * Returns the handler that `super` reaches when there is none further down, which gives NoAction. It also runs if no
 * handler has been written at all, and then throws.
 */
export function createLastHandler({ name, handlerName }: Call): Handler {
  return function last(this: ActionObject) {
    // Classes that share a hand-written base share this, and each may mean another call by the name.
    const { level } = coreOf(this)!;
    const call = findCall(name, level);
    if (call?.handlerOf(this) !== last) return call?.refusal(ERR.NoAction) ?? ERR.NoAction;
    throw new ActionError(ERR.NoSupport, `${level.name} lists ${name} but has no ${handlerName} handler`);
  };
}

const fallbackHolders = /* @__PURE__ */ shared('fallbackHolders', new WeakSet<object>());

/**
 * Returns the prototype that holds a hierarchy's last-resort handlers. It lies below every class of the hierarchy, and
 * is slipped in above the root so that other hierarchies do not see it.
 */
function findFallbacks(prototype: object): object {
  if (fallbackHolders.has(prototype)) return prototype;
  const below = Object.getPrototypeOf(prototype) as object;
  if (!Object.hasOwn(below, '$send')) return findFallbacks(below);
  const fallbacks = Object.create(below) as object;
  fallbackHolders.add(fallbacks);
  // A base that is frozen cannot be changed, and has to do without.
  return Reflect.setPrototypeOf(prototype, fallbacks) ? fallbacks : {};
}

/** Makes `super` safe to call, from any class, for each call that a new level supports. */
export function addEndHandlers({ base, calls, boundary }: Definition): void {
  const fallbacks = findFallbacks(boundary);
  // Any class without an IDL of its own can have an `onFree`.
  for (const call of [...(base?.info.actions ?? []), ...calls, BUILTIN.Free] as Call[]) {
    const { eachLevel } = rulesOf(call);
    const needsOwn = base && (base.supports(call) ? eachLevel : !(call.handlerName in boundary));
    const holder = needsOwn ? boundary : fallbacks;
    if (holder === boundary || !(call.handlerName in fallbacks))
      defineMember(holder, call.handlerName, eachLevel ? doNothing : createLastHandler(call));
  }
}

function finishSuper(base: Level, call: Call, object: ActionObject, result: unknown, ...values: unknown[]): unknown {
  const core = coreOf(object)!;
  const outcome = toOutcome(call, core, result);
  const next = findNextLevel(base, call, core, outcome);
  return next ? runHandlers(next, { call, core, object, values }) : outcome;
}

/**
 * Returns the handler that `super` reaches in the level above `base`. It runs the levels from `base` down, and notes
 * that in the caller's frame so that NoAction does not run them again.
 */
function superHandler(base: Level, call: Call): Handler {
  const { prototype } = base;
  const { handlerOf, hasResults, identity } = call;
  return function (this: ActionObject, ...values) {
    const core = this['$core'] as Core;
    const outer = core.frame;
    core.frame = /* RUNNING */ -1;
    try {
      const result = (core.levelHandlers ? findHandler(base, call, coreOf(this)!) : handlerOf(prototype)!).apply(
        this,
        values,
      );
      return result === 0 && !hasResults ? result : finishSuper(base, call, this, result, ...values);
    } finally {
      core.frame = outer === /* RUNNING */ -1 ? identity : addSuperToFrame(outer, identity);
    }
  };
}

/**
 * Lets `super` lead from a level that overrides `call` to the level below. A call that is only inherited is quicker
 * without.
 */
export function linkToBase(level: Level, call: Call): void {
  const { base, definition } = level;
  if (!base?.supports(call) || hasOverride(level, call)) return;
  defineMember(definition.boundary, call.handlerName, (asyncRunnerOf(call)?.superHandler ?? superHandler)(base, call));
  definition.overrides[call.identity] = true;
}
