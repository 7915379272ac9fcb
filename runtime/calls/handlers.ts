import { ERR } from '../../generated/errors.js';
import { ActionError } from '../errors.js';
import type { ClassRecord } from '../objects/classes.js';
import type { Core } from '../objects/core.js';
import { show } from '../values/reader.js';
import type { Call } from './descriptor.js';

export type Handler = (...values: unknown[]) => unknown;
/** A handler's checked result: a code, or a code and the results. */
export type Outcome = ERR | unknown[];

export const handlerOn = (holder: object, call: Call): Handler | undefined =>
  (holder as Record<string, Handler | undefined>)[call.handler];
export const codeOf = (outcome: Readonly<Outcome>): ERR =>
  typeof outcome === 'number' ? outcome : (outcome[0] as ERR);

/** Turns what a handler returned into what the caller gets. */
function toOutcome(call: Call, core: Core, result: unknown): Outcome {
  const count = call.results.length;
  if (Number.isInteger(result)) return call.outcome(result as ERR);
  if (count > 0 && Array.isArray(result) && Number.isInteger(result[0])) {
    if (result[0] !== ERR.Okay) return call.outcome(result[0] as ERR);
    if (result.length === count + 1) return result as unknown[];
  }
  const expected = count > 0 ? `[ERR, ${call.results.map((slot) => slot.name).join(', ')}]` : 'an ERR code';
  const hint = result instanceof Promise ? '; only a call declared `async: true` may' : '';
  throw new ActionError(
    ERR.WrongType,
    `${core.class.name}.${call.handler} must return ${expected}, but returned ${show(result)}${hint}`,
  );
}

/** The nearest level below `level` with another handler for `call`. */
function levelBelow(level: ClassRecord, call: Call): ClassRecord | undefined {
  const handler = handlerOn(level.prototype, call);
  for (let below = level.base; below?.calls.has(call); below = below.base) {
    if (handlerOn(below.prototype, call) !== handler) return below;
  }
  return undefined;
}

/** Takes the result of `level`'s handler, and falls back on NoAction unless that handler has asked its base itself. */
export function fallBack(
  level: ClassRecord,
  call: Call,
  core: Core,
  values: readonly unknown[],
  result: unknown,
): Outcome {
  const outcome = toOutcome(call, core, result);
  const below = !core.takeAsked(call) && codeOf(outcome) === ERR.NoAction && levelBelow(level, call);
  return below ? runHandlers(below, call, core, values) : outcome;
}

function invoke(level: ClassRecord, call: Call, core: Core, values: readonly unknown[]): unknown {
  // The object itself is asked for its top handler, as a generated method does.
  const handler = handlerOn(level === core.class ? core.object : level.prototype, call);
  if (!handler)
    throw new ActionError(ERR.NoSupport, `${level.name} lists ${call.name} but has no ${call.handler} handler`);
  return handler.apply(core.object, values as unknown[]);
}

export function runHandlers(level: ClassRecord, call: Call, core: Core, values: readonly unknown[]): Outcome {
  return level.calls.has(call)
    ? fallBack(level, call, core, values, invoke(level, call, core, values))
    : call.outcome(ERR.NoAction);
}

export async function runAsyncHandlers(
  level: ClassRecord,
  call: Call,
  core: Core,
  values: readonly unknown[],
): Promise<Outcome> {
  if (!level.calls.has(call)) return call.outcome(ERR.NoAction);
  const outcome = toOutcome(call, core, await invoke(level, call, core, values));
  const asked = core.askedAsync?.indexOf(call) ?? -1;
  if (asked >= 0) core.askedAsync?.splice(asked, 1);
  const below = asked < 0 && codeOf(outcome) === ERR.NoAction && levelBelow(level, call);
  return below ? runAsyncHandlers(below, call, core, values) : outcome;
}

/** What `super.onXxx()` reaches in a sub-class of `base`. */
export function superHandler(base: ClassRecord, call: Call): Handler {
  return function (this: { $core: Core }, ...values) {
    const core = this.$core;
    if (call.async)
      return runAsyncHandlers(base, call, core, values).finally(() => (core.askedAsync ??= []).push(call));
    try {
      return core.run(() => runHandlers(base, call, core, values));
    } finally {
      core.noteAsked(call);
    }
  };
}

/** What `super` reaches in a lifecycle handler. It does nothing, because the runtime calls each level itself. */
export const harmless: Handler = () => ERR.Okay;

/** The lifecycle handler that `level` itself adds, if any. */
export function ownHandler(level: ClassRecord, call: Call): Handler | undefined {
  const handler = level.calls.has(call) ? handlerOn(level.prototype, call) : undefined;
  return handler === harmless ? undefined : handler;
}

/** Runs one level's share of NewObject, Init, FreeWarning or Free. */
export function runLevel(level: ClassRecord, call: Call, core: Core): ERR {
  const handler = ownHandler(level, call);
  return handler ? codeOf(toOutcome(call, core, handler.call(core.object))) : ERR.Okay;
}
