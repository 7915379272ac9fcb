import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { type MessagePort, workerData } from 'node:worker_threads';
import { ERR } from '../../generated/errors.js';
import { runAsyncHandlers } from '../calls/async-handlers.js';
import { runHandlers } from '../calls/handlers.js';
import { findLevel, type Level } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { construct } from '../lifecycle/construct.js';
import { abandon } from '../lifecycle/free.js';
import { registered } from '../lifecycle/registry.js';
import { type Core, NOT_READY, RUNNING } from '../objects/core.js';
import { type Exports, outline } from './exceptions.js';
import { loadModule } from './loading.js';
import { buffersIn, clone, type Job, type Reply, type Report, type Setup, storedFields, unseal } from './protocol.js';

function findClass({ module, className, constructorName }: Job, exports: Exports): Level {
  const level = [...Object.values(exports).map(findLevel), ...registered.values()].find(
    (each) => each?.name === className && each.implementation.name === constructorName,
  );
  if (level) return level;
  throw new ActionError(
    ERR.MissingClass,
    `${module} does not export the class ${className}. If it is a bundle, keep the class's module as a file of its own`,
  );
}

async function runOnTwin(twin: Core, job: Job): Promise<Report> {
  const call = twin.level.callsByKey.get(job.callId)!;
  const buffers = buffersIn(job.values);
  Object.assign(twin.object, job.fields);
  twin.state &= ~NOT_READY;
  twin.initialised = true;
  const before = clone(storedFields(twin));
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

/** Runs one call on a twin of the caller's object. The twin gets no NewObject, Init or Free: it stands in for an object that had them. */
async function work(job: Job, exports: Exports): Promise<Report> {
  const twin = construct(findClass(job, exports), job.args);
  try {
    return await runOnTwin(twin, job);
  } finally {
    abandon(twin);
  }
}

const { port, usesTsNode } = workerData as Setup;

/** Timers, sockets and the like that keep this thread running. An immediate is gone before the next job comes. */
const countResources = (): number => process.getActiveResourcesInfo().filter((kind) => kind !== 'Immediate').length;

async function answer(job: Job): Promise<void> {
  let exports: Exports = {};
  let resources = Infinity;
  let onStall!: () => void;
  const stalled = new Promise<never>((_, reject) => {
    const message = `${job.className}'s handler waits for something that can no longer happen`;
    onStall = () => reject(new ActionError(ERR.Terminate, message));
  });
  async function run(): Promise<Report> {
    exports = await loadModule(job.module, usesTsNode);
    await setImmediate();
    resources = countResources();
    return work(job, exports);
  }
  async function reply(report: Report): Promise<boolean> {
    // By then the timer or request that the handler last waited for no longer counts.
    await setImmediate();
    const hasLeftovers = countResources() > resources;
    port.postMessage({ report, hasLeftovers } satisfies Reply);
    return hasLeftovers;
  }

  // With the port no longer holding the worker, Node says when nothing else does.
  port.unref();
  process.once('beforeExit', onStall);
  const hasLeftovers = await Promise.race([run(), stalled])
    .then(reply)
    .catch((thrown: unknown) => reply({ thrown: outline(thrown, exports) }));
  process.off('beforeExit', onStall);
  if (hasLeftovers) {
    await once(process, 'beforeExit');
    port.postMessage(null satisfies Reply);
  }
  port.ref();
}

port.on('message', (job: MessagePort) => void answer(unseal(job) as Job));
