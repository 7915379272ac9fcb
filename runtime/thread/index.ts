import { ERR } from '../../generated/errors.js';
import { checkState, checkValues, type Request, resolveRequest } from '../calls/admission.js';
import type { ArgsParameter, Call, Descriptor } from '../calls/descriptor.js';
import { codeOf, type Outcome } from '../calls/handlers.js';
import { processMessages, unpark } from '../calls/queue.js';
import { announce } from '../calls/subscriptions.js';
import { ActionError } from '../errors.js';
import type { ClassRecord } from '../objects/classes.js';
import { BUSY, liveCore, type ObjectRef } from '../objects/core.js';
import { runJob } from './pool.js';
import { buffersIn, type Failure, type Report, storedFields } from './protocol.js';

/** Where a worker finds the class, if the class has opted in for `call`. An inherited `module` would name the base's file. */
function moduleFor({ implementation, levels, calls }: ClassRecord, call: Call): string | undefined {
  const threaded = calls.has(call) && levels.some(({ layer }) => layer.threaded.includes(call.name));
  const module = Object.hasOwn(implementation, 'module') && (implementation as { module?: unknown }).module;
  return threaded && typeof module === 'string' ? module : undefined;
}

function revive({ thrown, error }: Failure): unknown {
  if (!error) return thrown;
  const { name, message, stack, code } = error;
  const revived = thrown instanceof Error ? thrown : Object.assign(new Error(message), { stack });
  if (name === 'ActionError') Object.setPrototypeOf(revived, ActionError.prototype);
  return Object.assign(revived, revived.name === name ? {} : { name }, code === undefined ? {} : { code });
}

/** Brings over only the bytes that the handler changed, as the caller may have used the rest of its buffer meanwhile. */
function copyChanges(sent: Uint8Array, returned: Uint8Array, target: Uint8Array): void {
  if (Buffer.compare(sent, returned) === 0) return;
  for (let index = 0; index < sent.length; index++)
    if (sent[index] !== returned[index]) target[index] = returned[index]!;
  sent.set(returned);
}

async function runOnThread(
  { call, core, values }: Request,
  given: readonly unknown[],
  module: string,
): Promise<Outcome> {
  const { name: className, implementation } = core.class;
  const targets = buffersIn(values, given);
  let report: Report;
  core.state |= BUSY;
  try {
    report = await runJob({
      module,
      className,
      constructorName: implementation.name,
      callId: call.id,
      fields: storedFields(core),
      values,
    });
  } finally {
    core.state &= ~BUSY;
    unpark(core);
  }
  if ('thrown' in report) throw revive(report);

  const { outcome, changed, buffers } = report;
  Object.assign(core.object, changed);
  buffersIn(values).forEach((sent, index) => copyChanges(sent, buffers[index]!, targets[index]!));
  core.run(() => announce(call, core, codeOf(outcome), values));
  return outcome;
}

/**
 * Runs an action or method on a worker thread, on a twin built from the object's stored fields. Until the promise settles the object is busy.
 * The class lists the call under `threaded` and has `static module = import.meta.url`; otherwise the result is `ERR.NoSupport`.
 */
export function actionThread<Args, Result>(
  descriptor: Descriptor<Args, Result, unknown>,
  object: ObjectRef,
  ...args: ArgsParameter<Args>
): Promise<Awaited<Result>>;
export async function actionThread(
  descriptor: Descriptor<unknown, unknown, unknown>,
  object: ObjectRef,
  args?: unknown,
): Promise<unknown> {
  // Calls that waited for the last thread go first, or back-to-back threads would keep them waiting for ever.
  if (liveCore(object)?.parked?.length === 0) processMessages();
  const request = resolveRequest(descriptor, object, args);
  if ('code' in request) return request.call?.outcome(request.code) ?? request.code;
  const { call, core, values } = request;
  const module = moduleFor(core.class, call);
  if (!module) return call.outcome(ERR.NoSupport);
  // An async handler still at work would race the twin for the fields, and a Free under way cannot wait.
  if (core.pending > 0 || core.phase === 'free') return call.outcome(ERR.Busy);
  const given = [...values];
  const violation = checkState(call, core) ?? checkValues(core, call.name, call.params, values, true);
  return violation ? call.outcome(violation.code) : runOnThread(request, given, module);
}
