// An async handler in C++, as the main thread sees it. job.hpp is the other side.
import { attempt } from '../core/errors.js';
import { copyBytes, copyChanges } from '../core/values/bytes.js';
import type { Addon } from './addon.js';
import { Message } from './message.js';
import { runRequest, STATUS, takeException } from './requests.js';

/** What a job needs of the C++ object that it runs on. */
export interface JobHost {
  /** Reads the handler's outcome from its reply. */
  takeOutcome(reply: Message): unknown;
  stop(): void;
  /** Gives the object back to the main thread. */
  finish(): void;
}

/** Takes what the handler has left in the call's buffers, which follows its reply. */
function takeBuffers(reply: Message, sent: readonly Uint8Array[], targets: readonly Uint8Array[]): void {
  let start = reply.view.getUint32(0, true);
  for (const [position, before] of sent.entries()) {
    copyChanges(before, new Uint8Array(reply.buffer, start, before.length), targets[position]!);
    start += before.length;
  }
}

/**
 * Starts the async handler that `message` calls, and resolves to its outcome. Returns nothing if the object is in use. A
 * callback that throws stops the handler, and its exception is the outcome.
 */
export function startJob(addon: Addon, message: Message, host: JobHost): Promise<unknown> | undefined {
  const targets = message.listArrays();
  const sent = targets.map(copyBytes);
  const thrown: unknown[] = [];
  let resolve: (outcome: unknown) => void;
  let reject: (error: unknown) => void;
  const outcome = new Promise((...both) => ([resolve, reject] = both));

  function takeReply(reply: Message): unknown {
    takeBuffers(reply, sent, targets);
    const status = reply.takeByte();
    if (status !== STATUS.ANSWERED) throw takeException(reply, status);
    return host.takeOutcome(reply);
  }

  function listen(buffer: ArrayBuffer, isReply: boolean): void {
    if (isReply) {
      const result = attempt(thrown, () => takeReply(new Message(buffer)));
      attempt(thrown, () => host.finish());
      return thrown.length > 0 ? reject(thrown[0]) : resolve(result);
    }
    if (thrown.length > 0) return;
    attempt(thrown, () => runRequest([], new Message(buffer)));
    if (thrown.length > 0) attempt(thrown, () => host.stop());
  }

  return addon.start(message, listen) ? outcome : undefined;
}
