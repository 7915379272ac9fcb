import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { Job, Report } from './protocol.js';

const IDLE_MILLISECONDS = 10_000;
let pool: Piscina<Job, Report> | undefined;

function createPool(): Piscina<Job, Report> {
  const created = new Piscina<Job, Report>({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: Math.max(2, availableParallelism()),
    idleTimeout: IDLE_MILLISECONDS,
    // With atomics an idle worker blocks its event loop, which would hold back a handler's console output.
    atomics: 'disabled',
  });
  // A worker that dies between jobs has nobody to reject to. The pool replaces it.
  created.on('error', (error: Error) => process.emitWarning(error));
  return created;
}

export function runJob(job: Job): Promise<Report> {
  return (pool ??= createPool()).run(job);
}
