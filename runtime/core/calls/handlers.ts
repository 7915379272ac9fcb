// Finds and runs the handlers of a call. Within a level the language decides which one runs; NoAction leads to the next
// level down.
import { ERR } from '../../../generated/errors.js';
import { type Call, codeOf, type Handler, type Outcome } from '../definitions/descriptor.js';
import type { Level } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { type Core, type Frame, IDLE, type Invocation, RUNNING } from '../objects/core.js';
import { show } from '../values/reader.js';

/** Turns what a handler returned into what the caller gets. */
export function toOutcome(call: Call, core: Core, result: unknown): Outcome {
  if (Number.isInteger(result)) return call.outcome(result as ERR);
  const count = call.results.length;
  if (count > 0 && Array.isArray(result) && Number.isInteger(result[0])) {
    if (result[0] !== ERR.Okay) return call.outcome(result[0] as ERR);
    if (result.length === count + 1) return result as unknown[];
  }
  const expected = count > 0 ? `[ERR, ${call.results.map((slot) => slot.name).join(', ')}]` : 'an ERR code';
  const hint = result instanceof Promise ? '; only a call declared `async: true` may' : '';
  throw new ActionError(
    ERR.WrongType,
    `${core.level.name}.${call.handlerName} must return ${expected}, but returned ${show(result)}${hint}`,
  );
}

/**
 * Returns the handler that an object would have if `level` were its top level. There always is one for a call that the
 * level supports.
 */
export function findHandler(level: Level, call: Call, core: Core): Handler {
  if (level === core.level) return call.handlerOf(core.object)!;
  return core.levelHandlers?.get(level)?.[call.handlerName] ?? call.handlerOf(level.prototype)!;
}

/** Whether a level's boundary has a handler for `call`, which it has once any class of the level has its own. */
export const hasOverride = ({ definition }: Level, call: Call): boolean =>
  (definition.overrides[call.identity] ??= Object.hasOwn(definition.boundary, call.handlerName));

/** Whether `level` only inherits its handler of `call` from the level below. */
export function inheritsHandler(level: Level, call: Call, core: Core): boolean {
  const property = core.levelHandlers?.get(level.base!)?.[call.handlerName];
  return !hasOverride(level, call) || (property !== undefined && property === findHandler(level, call, core));
}

/** Returns the level that is asked next when the handler at `level` gives NoAction. */
export function findFallbackLevel(level: Level, call: Call, core: Core): Level | undefined {
  for (let each = level; each.base?.supports(call); each = each.base) {
    if (!inheritsHandler(each, call, core)) return each.base;
  }
  return undefined;
}

const hasCalledSuper = (frame: Frame, identity: number): boolean =>
  typeof frame === 'number' ? frame === identity : frame.includes(identity);

/**
 * Returns what a handler's frame becomes once the handler has passed the call with this identity on through `super`.
 */
export function addSuperToFrame(frame: Frame, identity: number): Frame {
  if (frame === RUNNING) return identity;
  return frame === IDLE || hasCalledSuper(frame, identity) ? frame : [frame, identity].flat();
}

/**
 * Returns the level to ask next, if the handler at `level` gave NoAction without having called `super`. That handler's
 * frame must still be current.
 */
export function findNextLevel(level: Level, call: Call, core: Core, outcome: Outcome): Level | undefined {
  const declined = codeOf(outcome) === ERR.NoAction && !hasCalledSuper(core.frame, call.identity);
  return declined ? findFallbackLevel(level, call, core) : undefined;
}

/** Runs the handlers from `level` down until one answers. The caller has opened a frame. */
export function runHandlers(level: Level, invocation: Invocation): Outcome {
  const { call, core, object, values } = invocation;
  if (!level.supports(call)) return call.outcome(ERR.NoAction);
  core.frame = RUNNING;
  const outcome = toOutcome(call, core, findHandler(level, call, core).apply(object, values));
  const next = findNextLevel(level, call, core, outcome);
  return next ? runHandlers(next, invocation) : outcome;
}

/** Runs one level's share of NewObject, Init or FreeWarning. */
export function runOwnHandler(level: Level, call: Call, core: Core, object = core.object): ERR {
  if (!level.supports(call) || (level.base?.supports(call) && inheritsHandler(level, call, core))) return ERR.Okay;
  return toOutcome(call, core, findHandler(level, call, core).call(object)) as ERR;
}
