import { isDeepStrictEqual } from 'node:util';
import { ERR } from '../../generated/errors.js';
import { runAsyncHandlers } from '../calls/async-handlers.js';
import { runHandlers } from '../calls/handlers.js';
import { findLevel, type Level } from '../definitions/levels.js';
import { ActionError, attempt } from '../errors.js';
import { construct } from '../lifecycle/construct.js';
import { freeResource } from '../lifecycle/free.js';
import { listChildren } from '../lifecycle/ownership.js';
import { registered } from '../lifecycle/registry.js';
import { type Core, NOT_READY, RUNNING } from '../objects/core.js';
import { buffersIn, type Failure, type Job, type Report, storedFields } from './protocol.js';

async function loadClass({ module, className, constructorName }: Job): Promise<Level> {
  const exported = Object.values((await import(module)) as object).map(findLevel);
  const level = [...exported, ...registered.values()].find(
    (each) => each?.name === className && each.implementation.name === constructorName,
  );
  if (!level) throw new ActionError(ERR.MissingClass, `${module} does not export the class ${className}`);
  return level;
}

async function runOnTwin(twin: Core, job: Job): Promise<Report> {
  const call = twin.level.callsByKey.get(job.callId)!;
  const buffers = buffersIn(job.values);
  Object.assign(twin.object, job.fields);
  twin.state &= ~NOT_READY;
  twin.initialised = true;
  const before = structuredClone(storedFields(twin));
  // Counted as pending, so that a Free from the handler cannot run the class's onFree on the twin.
  twin.pending++;
  twin.frame = RUNNING;
  const request = { call, core: twin, object: twin.object, values: job.values };
  const outcome = await (call.async ? runAsyncHandlers : runHandlers)(twin.level, request);
  const changed = Object.entries(storedFields(twin)).filter(
    ([storage, value]) => !isDeepStrictEqual(value, before[storage]),
  );
  return { outcome, reason: twin.reason, changed: Object.fromEntries(changed), buffers };
}

function toFailure(thrown: unknown): Failure {
  const clone = attempt([], () => structuredClone(thrown));
  if (!(thrown instanceof Error)) return { thrown: clone ?? String(thrown) };
  const { name, message, stack, code } = thrown as Error & { code?: unknown };
  return { thrown: clone, error: { name, message, stack, code } };
}

/** Runs one call on a twin of the caller's object. The twin gets no NewObject, Init or Free: it stands in for an object that had them. */
export default async function work(job: Job): Promise<Report> {
  let twin: Core | undefined;
  try {
    twin = construct(await loadClass(job), job.args);
    return await runOnTwin(twin, job);
  } catch (thrown) {
    return toFailure(thrown);
  } finally {
    twin?.retire();
    if (twin) listChildren(twin.object).reverse().forEach(freeResource);
  }
}
