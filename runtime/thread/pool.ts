// A pool of worker threads in which every job settles: a worker that dies takes only its own job with it, and those
// that wait get a new one. Piscina leaves them waiting for ever once all its workers are gone, hence a pool of our own.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { clearTimeout, setTimeout } from 'node:timers';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';
import { seal, unpack } from './cloning.js';
import { reviveException } from './exceptions.js';
import type { Job, Reply, Report, Setup } from './protocol.js';

const IDLE_MILLISECONDS = 10_000;
const MOST_THREADS = Math.max(2, availableParallelism());

interface Task {
  readonly job: MessagePort;
  readonly resolve: (report: Report) => void;
  readonly reject: (error: unknown) => void;
}

const waiting: Task[] = [];
const idle = new Set<Thread>();
/** Threads on which a handler has left something running, which must not disturb another call. Oldest first. */
const draining = new Set<Thread>();
let running = 0;

/**
 * Finds the worker's file, and throws in a bundle: a bundler leaves that file behind, and for CommonJS it takes away
 * `import.meta.url` as well.
 */
function findWorkerFile(): URL {
  const here = import.meta.url as string | undefined;
  const file = here?.endsWith('/thread/pool.js') && new URL('worker.js', here);
  if (file && existsSync(file)) return file;
  throw new ActionError(
    ERR.NoSupport,
    "actionThread cannot start a worker from a bundle. Mark actiongen as external to the bundler, and keep the class's module as a file of its own",
  );
}

function startWorker(port: MessagePort): Worker {
  const workerData: Setup = { port, usesTsNode: Symbol.for('ts-node.register.instance') in process };
  // A worker inherits Node's options, and cannot load a file under this one.
  const evaluates = process.execArgv.some((each) => each.startsWith('--input-type'));
  return new Worker(findWorkerFile(), { workerData, transferList: [port], ...(evaluates && { execArgv: [] }) });
}

const warn = (thrown: unknown): void => process.emitWarning(thrown instanceof Error ? thrown : String(thrown));

class Thread {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  #task: Task | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#worker = startWorker(port2);
    this.#port = port1;
    port1
      .on('message', (parcel) => this.#receive(unpack(parcel) as Reply))
      .on('messageerror', (error) => this.#retire(error))
      .unref();
    this.#worker
      .on('error', (error) => {
        if (!this.#retire(error)) warn(error);
      })
      .on('exit', (code) => this.#retire(new ActionError(ERR.Terminate, `The worker exited with code: ${code}`)));
  }

  run(task: Task): void {
    idle.delete(this);
    clearTimeout(this.#timer);
    running++;
    this.#task = task;
    this.#worker.ref();
    this.#port.postMessage(task.job, [task.job]);
  }

  #takeTask(): Task | undefined {
    const task = this.#task;
    if (task) running--;
    this.#task = undefined;
    return task;
  }

  #receive(reply: Reply): void {
    switch (reply.kind) {
      case 'report':
        return this.#finish(reply.report, reply.hasLeftovers);
      case 'warning':
        return warn(reviveException(reply.thrown, {}));
      case 'idle':
        if (draining.delete(this)) idle.add(this);
    }
  }

  #finish(report: Report, hasLeftovers: boolean): void {
    const task = this.#takeTask();
    if (!task) return;
    (hasLeftovers ? draining : idle).add(this);
    const [oldest] = draining;
    if (draining.size > MOST_THREADS) oldest!.#retire(undefined);
    this.#worker.unref();
    this.#timer = setTimeout(() => this.#retire(undefined), IDLE_MILLISECONDS).unref();
    task.resolve(report);
    startWaitingTasks();
  }

  /** Stops the worker. Returns true if a call was still waiting for it, and has been rejected with `error`. */
  #retire(error: unknown): boolean {
    idle.delete(this);
    draining.delete(this);
    clearTimeout(this.#timer);
    void this.#worker.terminate();
    // A worker may die just after it has answered.
    for (let last = receiveMessageOnPort(this.#port); last; last = receiveMessageOnPort(this.#port)) {
      const reply = unpack(last.message) as Reply;
      if (reply.kind === 'report') this.#takeTask()?.resolve(reply.report);
      else this.#receive(reply);
    }
    this.#port.close();
    const task = this.#takeTask();
    task?.reject(error);
    startWaitingTasks();
    return !!task;
  }
}

function startWaitingTasks(): void {
  while (waiting.length > 0 && running < MOST_THREADS) {
    const task = waiting.shift()!;
    try {
      const [thread = new Thread()] = idle;
      thread.run(task);
    } catch (error) {
      task.job.close();
      task.reject(error);
    }
  }
}

/** Copies the job at once, and runs it when a thread is free. */
export function runJob(job: Job): Promise<Report> {
  return new Promise((resolve, reject) => {
    waiting.push({ job: seal(job), resolve, reject });
    startWaitingTasks();
  });
}
