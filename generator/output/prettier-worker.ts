import { type MessagePort, workerData } from 'node:worker_threads';
import { formatFiles, type FormatJob } from './prettier.js';

const { job, port } = workerData as { job: FormatJob; port: MessagePort };
port.postMessage(await formatFiles(job));
