import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { type MessagePort, workerData } from 'node:worker_threads';
import { ERR } from '../../generated/errors.js';
import { runAsyncHandlers } from '../core/calls/async-handlers.js';
import { runHandlers } from '../core/calls/handlers.js';
import { classesOf, findLevel, type Level } from '../core/definitions/levels.js';
import { ActionError, rethrow } from '../core/errors.js';
import { construct } from '../core/lifecycle/construct.js';
import { abandonObject } from '../core/lifecycle/free.js';
import { registered } from '../core/lifecycle/registry.js';
import { type Core, NOT_READY, RUNNING } from '../core/objects/core.js';
import { clone, pack, unseal } from './cloning.js';
import { type Exports, outlineException } from './exceptions.js';
import { demandPlainData, readFields, refuseInstance, writeFields } from './fields.js';
import { loadModule } from './loading.js';
import { listBuffers, type Job, type Reply, type Report, type Setup } from './protocol.js';

function findClass({ module, className, constructorName }: Job, exports: Exports): Level {
  const isWanted = (level: Level | undefined): level is Level =>
    level?.name === className && classesOf(level.implementation)[0]!.name === constructorName;
  const exported = Object.values(exports).map(findLevel).filter(isWanted);
  const [level, ...others] = exported.length > 0 ? exported : registered.filter(isWanted);
  if (level && others.every(({ prototype }) => prototype === level.prototype)) return level;
  throw new ActionError(
    ERR.MissingClass,
    level
      ? `${module} exports several classes of ${className} that are called "${constructorName}". Give each a name of its own`
      : `${module} does not export the class ${className}. If it is a bundle, keep the class's module as a file of its own`,
  );
}

async function runOnTwin(twin: Core, job: Job): Promise<Report> {
  const call = twin.level.callsByKey.get(job.callId)!;
  const buffers = listBuffers(job.values);
  writeFields(twin, job.fields);
  twin.state &= ~NOT_READY;
  twin.initialised = true;
  const before = clone(readFields(twin));
  // Counted as pending, so that a Free from the handler cannot run the class's onFree on the twin.
  twin.pending++;
  twin.frame = RUNNING;
  const invocation = { call, core: twin, object: twin.object, values: job.values };
  const outcome = await (call.async ? runAsyncHandlers : runHandlers)(twin.level, invocation);
  const after = readFields(twin);
  const lost = after.withheld.find((property) => !before.withheld.includes(property));
  if (lost) refuseInstance(`${job.className}.${lost}`);
  if (Array.isArray(outcome))
    demandPlainData(call.results, outcome.slice(1), (name) => `the result ${name} of ${job.className}.${call.name}`);
  const changed = Object.entries(after.values).filter(
    ([storage, value]) => !isDeepStrictEqual(value, before.values[storage]),
  );
  return { outcome, reason: twin.reason, changed: Object.fromEntries(changed), buffers };
}

/**
 * Runs one call on a twin of the caller's object. The twin gets no NewObject, Init or Free: it stands in for an object
 * that had them.
 */
async function runJob(job: Job, exports: Exports): Promise<Report> {
  const twin = construct(findClass(job, exports), job.args);
  try {
    return await runOnTwin(twin, job);
  } finally {
    abandonObject(twin);
  }
}

const { port, usesTsNode } = workerData as Setup;

const sendReply = (reply: Reply): void => port.postMessage(pack(reply));

// An uncaught exception is not the handler's, so the call goes on. The exception for data that a File has lost does end
// it.
process.on('uncaughtException', function warn(error) {
  if (process.listenerCount('uncaughtException') > 1) return;
  if (!Object.hasOwn(Object(error) as object, '$isLoss'))
    return sendReply({ kind: 'warning', thrown: outlineException(error, {}) });
  process.off('uncaughtException', warn);
  process.nextTick(() => rethrow([error]));
});

/** Waits until the main thread has taken what was printed, as it may end once it has the report. */
async function flushOutput(): Promise<void> {
  for (const stream of [process.stdout, process.stderr])
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
}

/**
 * Counts the timers, sockets and the like that keep this thread running. An immediate is gone before the next job
 * comes.
 */
const countResources = (): number => process.getActiveResourcesInfo().filter((kind) => kind !== 'Immediate').length;

async function answerJob(job: Job): Promise<void> {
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
    return runJob(job, exports);
  }
  async function reply(report: Report): Promise<boolean> {
    // By then the timer or request that the handler last waited for no longer counts.
    await setImmediate();
    await flushOutput();
    const hasLeftovers = countResources() > resources;
    sendReply({ kind: 'report', report, hasLeftovers });
    return hasLeftovers;
  }

  // With the port no longer holding the worker, Node says when nothing else does.
  port.unref();
  process.once('beforeExit', onStall);
  const hasLeftovers = await Promise.race([run(), stalled])
    .then(reply)
    .catch((thrown: unknown) => reply({ thrown: outlineException(thrown, exports) }));
  process.off('beforeExit', onStall);
  if (hasLeftovers) {
    await once(process, 'beforeExit');
    sendReply({ kind: 'idle' });
  }
  port.ref();
}

port.on('message', (job: MessagePort) => void answerJob(unseal(job) as Job));
