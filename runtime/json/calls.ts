// A call whose arguments arrive as JSON, and whose results leave as JSON.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { send } from '../core/calls/dispatch.js';
import { findField } from '../core/calls/fields.js';
import { BUILTIN, findAction } from '../core/definitions/actions.js';
import { type AnyDescriptor, type Call, codeOf } from '../core/definitions/descriptor.js';
import { type CallRef, findCall } from '../core/definitions/levels.js';
import { errorName } from '../core/errors.js';
import {
  type Core,
  findLiveCore,
  resolveObject,
  type ObjectRef,
  mirrorOf,
  missingCodeOf,
  type RemoteRef,
} from '../core/objects/core.js';
import { show, listTypesIn } from '../core/values/reader.js';
import { isDictionary } from '../core/values/records.js';
import { type Slot, toRecord, toValues } from '../core/values/slots.js';
import type { Json, JsonObject } from './form.js';
import { findForm, findResultsForm, findSlotForm } from './forms.js';
import { suggest } from './suggest.js';
import { describePlaced, type JsonOptions, Walk } from './walk.js';

/** Decides whether a caller from outside may make a call. Only `true` allows it. */
export type Allow = (descriptor: AnyDescriptor, object: ActionObject) => boolean;

export interface CallOptions extends JsonOptions {
  /** Decides in place of the rule that Init and Free are refused. An internal action is refused whatever it says. */
  readonly allow?: Allow | undefined;
}

/** What a call gives, as JSON. `error` is the name of its code. */
export type JsonOutcome =
  | { error: 'Okay'; results: JsonObject; reason?: undefined }
  | { error: Exclude<keyof typeof ERR, 'Okay'> | `Unknown(${number})`; reason: string; results?: undefined };

const fail = (code: ERR, reason: string): JsonOutcome => ({ error: errorName(code), reason }) as JsonOutcome;

export function isAllowed(call: Call, object: ActionObject, allow: Allow | undefined): boolean {
  if (call.internal) return false;
  return allow ? allow(call, object) === true : call !== BUILTIN.Init && call !== BUILTIN.Free;
}

/** Lists the parameters that hold bytes, which a handler may fill. A result of the same name has the key for itself. */
export const listBufferParams = ({ params, results }: Call): Slot[] =>
  params.filter(
    ({ name, rules }) =>
      listTypesIn(rules.type).some(({ kind }) => kind === 'bytes') && !results.some((result) => result.name === name),
  );

/** Reads a call's arguments. The value of SetField has the type of the field that it names. */
function readArguments(call: Call, core: Core, data: unknown, walk: Walk): Record<string, unknown> {
  const args = findForm(call).read(data ?? {}, walk) as Record<string, unknown>;
  const field = call === BUILTIN.SetField && !walk.hasFailed && findField(core, args['name'] as string);
  if (!field || !isDictionary(data)) return args;
  walk.path.push('value');
  return { ...args, value: findSlotForm(field.slots[0]!).read(args['value'], walk) };
}

/** Writes the arguments that hold bytes, by name. One that has no JSON form any more is left out. */
function writeBuffers(call: Call, args: Record<string, unknown>, options: JsonOptions | undefined): Map<string, Json> {
  const buffers = new Map<string, Json>();
  for (const slot of listBufferParams(call)) {
    const walk = new Walk(options);
    const data = findSlotForm(slot).write(args[slot.name], walk) as Json;
    if (!walk.hasFailed) buffers.set(slot.name, data);
  }
  return buffers;
}

function refuseUnknown(ref: CallRef, { level }: Core): JsonOutcome {
  const names = [...level.info.methods, ...level.info.actions]
    .filter(({ internal }) => !internal)
    .map(({ name }) => name);
  const hint = typeof ref === 'string' ? suggest(ref, names) : '';
  return fail(ERR.IllegalActionID, `${level.name} has no action or method ${show(ref)}${hint}`);
}

/**
 * Makes a call whose arguments are JSON, and gives its outcome as JSON. It rejects only if a handler throws.
 *
 * @example
 * await callJson(till, 'Add', { amount: 3 }); // { error: 'Okay', results: { total: 3 } }
 */
export async function callJson(
  target: ObjectRef | RemoteRef,
  descriptor: AnyDescriptor | string | number,
  data?: unknown,
  options?: CallOptions,
): Promise<JsonOutcome> {
  const mirror = mirrorOf(target);
  const core = findLiveCore(target) ?? mirror;
  if (!core) return fail(missingCodeOf(target), 'expected a living object');
  const object = resolveObject(target, core);
  const call = findCall(descriptor, core.level);
  if (!call) return refuseUnknown(descriptor, core);
  const place = `${core.level.name}.${call.name}`;
  if (!isAllowed(call, object, options?.allow)) return fail(ERR.NoPermission, `${place} is not allowed from outside`);

  const reading = new Walk(options);
  reading.keepsInputs = true;
  const args = readArguments(call, core, data, reading);
  if (reading.hasFailed) return fail(reading.issues[0]!.code, describePlaced(place, reading.issues[0]!));

  const before = writeBuffers(call, args, options);
  const answer = mirror ? mirror.send(call, toValues(call.params, args)) : send(call, object, args, false);
  // The next call on the object forgets the reason, so a call that is not async must not be waited for.
  const outcome = call.async || mirror ? await answer : answer;
  const code = codeOf(outcome);
  if (code !== ERR.Okay) return fail(code, core.reason ?? '');

  const writing = new Walk(options);
  writing.ignoresLimits = true;
  const values = Array.isArray(outcome) ? outcome.slice(1) : [];
  const results = findResultsForm(call).write(toRecord(call.results, values), writing) as JsonObject;
  const [issue] = writing.issues;
  if (issue)
    return fail(issue.code, `the call was made, but its result cannot be written. ${describePlaced(place, issue)}`);
  for (const [name, after] of writeBuffers(call, args, options)) {
    // Read's bytes are wanted even if they happen to be what the buffer held.
    if (call === findAction('Read') || JSON.stringify(after) !== JSON.stringify(before.get(name)))
      results[name] = after;
  }
  return { error: 'Okay', results };
}
