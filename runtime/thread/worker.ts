import { isDeepStrictEqual } from 'node:util';
import { ERR } from '../../generated/errors.js';
import { runAsyncHandlers, runHandlers } from '../calls/handlers.js';
import { ActionError, attempt } from '../errors.js';
import { type ClassRecord, findRecord, registered } from '../objects/classes.js';
import { type Core, UNINITIALISED } from '../objects/core.js';
import { construct } from '../objects/create.js';
import { freeResource } from '../objects/free.js';
import { listChildren } from '../objects/ownership.js';
import { buffersIn, type Failure, type Job, type Report, storedFields } from './protocol.js';

async function loadClass({ module, className, constructorName }: Job): Promise<ClassRecord> {
  const exported = Object.values((await import(module)) as object).map(findRecord);
  const record = [...exported, ...registered.values()].find(
    (each) => each?.name === className && each.implementation.name === constructorName,
  );
  if (!record) throw new ActionError(ERR.MissingClass, `${module} does not export the class ${className}`);
  return record;
}

async function runOnTwin(twin: Core, job: Job): Promise<Report> {
  const call = twin.class.callsByKey.get(job.callId)!;
  const buffers = buffersIn(job.values);
  Object.assign(twin.object, job.fields);
  twin.state &= ~UNINITIALISED;
  const before = structuredClone(storedFields(twin));
  // Counted as pending, so that a Free from the handler cannot run the class's onFree on the twin.
  twin.pending++;
  const outcome = await (call.async ? runAsyncHandlers : runHandlers)(twin.class, call, twin, job.values);
  const changed = Object.entries(storedFields(twin)).filter(
    ([storage, value]) => !isDeepStrictEqual(value, before[storage]),
  );
  return { outcome, changed: Object.fromEntries(changed), buffers };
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
    twin = construct(await loadClass(job));
    return await runOnTwin(twin, job);
  } catch (thrown) {
    return toFailure(thrown);
  } finally {
    twin?.retire();
    if (twin) listChildren(twin.object).reverse().forEach(freeResource);
  }
}
