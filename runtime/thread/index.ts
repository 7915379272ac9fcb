import { Buffer } from 'node:buffer';
import { ERR } from '../../generated/errors.js';
import { checkState, checkValues, resolveInvocation } from '../core/calls/admission.js';
import { processMessages, requeueParkedCalls } from '../core/calls/queue.js';
import {
  type ArgsParameter,
  type Call,
  codeOf,
  type Descriptor,
  type Outcome,
} from '../core/definitions/descriptor.js';
import { classesOf, type Level } from '../core/definitions/levels.js';
import { ActionError } from '../core/errors.js';
import { announce, BUSY, type Core, findLiveCore, type ObjectRef, type Invocation } from '../core/objects/core.js';
import { copyChanges } from '../core/values/bytes.js';
import { Reader } from '../core/values/reader.js';
import { canBeCloned, keepsClasses } from './cloning.js';
import { needsExports, reviveException } from './exceptions.js';
import { demandPlainData, readFields } from './fields.js';
import { importExports, loader, toModuleUrl } from './loading.js';
import { runJob } from './pool.js';
import { listBuffers, type Report } from './protocol.js';

/**
 * Returns the URL at which a worker finds the class, if the class has opted in for `call`. An inherited `module` does
 * not count, as it would name the base's file.
 */
function findClassModule(level: Level, call: Call): string | undefined {
  const { chain } = level;
  const implementation = classesOf(level.implementation)[0]!;
  const threaded = level.supports(call) && chain.some(({ definition }) => definition.threaded.includes(call.name));
  if (!threaded || !Object.hasOwn(implementation, 'module')) return undefined;
  const { module } = implementation as { module?: unknown };
  if (typeof module === 'string') return toModuleUrl(module);
  throw new ActionError(
    ERR.NoSupport,
    `${level.name}.module is ${String(module)}, as import.meta.url is in a CommonJS bundle. Use __filename, and keep the class's module as a file of its own`,
  );
}

/**
 * Returns the constructor's arguments, and throws unless they are plain data, as a clone would silently lose an
 * object's class.
 */
function requirePlainArguments({ args, level }: Core): readonly unknown[] {
  const index = args.findIndex((each) => !keepsClasses(each) || !canBeCloned(each));
  if (index < 0) return args;
  throw new ActionError(
    ERR.Args,
    `actionThread: argument ${index + 1} of ${level.name}'s constructor is not plain data, so it cannot go to another thread`,
  );
}

/** Gives the caller's buffer what the handler has changed, and the subscribers' copy all of it. */
function returnBuffer(sent: Uint8Array, returned: Uint8Array, target: Uint8Array): void {
  if (Buffer.compare(sent, returned) === 0) return;
  copyChanges(sent, returned, target);
  sent.set(returned);
}

async function runOnThread(
  { call, core, object, values }: Invocation,
  given: readonly unknown[],
  module: string,
): Promise<Outcome> {
  const { name: className, implementation } = core.level;
  demandPlainData(call.params, given, (name) => `the argument ${name} of ${className}.${call.name}`);
  const copies = listBuffers(values);
  const targets = listBuffers(values, given);
  // The check of the arguments has copied each Buffer as a plain Uint8Array.
  for (const [index, copy] of copies.entries())
    if (Buffer.isBuffer(targets[index])) Object.setPrototypeOf(copy, Buffer.prototype as object);
  let report: Report;
  core.state |= BUSY;
  try {
    report = await runJob({
      module,
      className,
      constructorName: classesOf(implementation)[0]!.name,
      args: requirePlainArguments(core),
      callId: call.id,
      fields: readFields(core),
      values,
    });
  } finally {
    core.state &= ~BUSY;
    requeueParkedCalls(core);
  }
  if ('thrown' in report)
    throw reviveException(
      report.thrown,
      needsExports(report.thrown) ? await importExports(module).catch(() => ({})) : {},
    );

  const { outcome, changed, buffers, reason } = report;
  Object.assign(object, changed);
  copies.forEach((sent, index) => returnBuffer(sent, buffers[index]!, targets[index]!));
  const code = codeOf(outcome);
  core.run(() => {
    if (code !== ERR.Okay && reason) core.setReason(reason);
    announce(call, core, code, values);
  });
  return outcome;
}

/**
 * Runs an action or method on a worker thread, on a twin built from the object's stored fields. The object is busy
 * until the promise settles. The class has to list the call under `threaded` and have `static module =
 * import.meta.url`; otherwise the result is `ERR.NoSupport`.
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
  if (loader.isLoading) {
    throw new ActionError(
      ERR.Recursion,
      "A class's module called actionThread while a worker was loading it, as a bundle of the whole program does. Keep the class in a file of its own that starts nothing",
    );
  }
  // Calls that waited for the last thread go first, or back-to-back threads would keep them waiting for ever.
  if (findLiveCore(object)?.parked?.length === 0) processMessages();
  const invocation = resolveInvocation(descriptor, object, args);
  if ('code' in invocation) return invocation.call?.outcome(invocation.code) ?? invocation.code;
  const { call, core, values } = invocation;
  const module = findClassModule(core.level, call);
  const decline = (code: ERR, why: string): Outcome =>
    call.outcome(core.fail(code, `${core.level.name}.${call.name}: ${why}`));
  if (!module)
    return decline(ERR.NoSupport, 'a thread needs the call under `threaded`, and `static module` in this very class');
  // An async handler still at work would race the twin for the fields, and a Free under way cannot wait.
  if (core.pending > 0 || core.phase === 'free')
    return decline(ERR.Busy, 'the object is in an async call, or is being freed');
  const given = [...values];
  const violation =
    checkState(call, core, true) ??
    checkValues(core, call.name, call.params, values, new Reader(true)) ??
    // A detached copy may leave defaults out, and nothing checks it again on the other thread.
    checkValues(core, call.name, call.params, values);
  return violation ? call.outcome(violation.code) : runOnThread(invocation, given, module);
}
