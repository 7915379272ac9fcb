import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { type DiagnosticLog, wholeFile } from '../diagnostics/log.js';
import { displayPath } from '../diagnostics/paths.js';
import type { OnProgress } from '../diagnostics/progress.js';
import { readJson } from '../frontend/load/files.js';
import { PACKAGE_ROOT } from '../frontend/load/package-root.js';
import { scriptStampOf } from '../frontend/load/stamps.js';
import type { Config } from '../frontend/schema/config.js';
import { INLINE_RUNTIME } from '../targets/paths.js';
import type { Output } from '../targets/target.js';
import { digestOf, formatFiles, type FormatJob, type FormatResult } from './prettier.js';
import { listIgnoreFiles } from './prettier-config.js';

/** The stamps of the configs and plugins that this process has loaded. Node never loads a module again. */
const loaded = new Map<string, string>();

const CACHE_NAME_DIGEST_LENGTH = 12;

async function formatOnWorker(job: FormatJob): Promise<FormatResult> {
  const { port1, port2: port } = new MessageChannel();
  const entry = join(PACKAGE_ROOT, 'dist/generator/output/prettier-worker.js');
  const worker = new Worker(entry, { workerData: { job, port }, transferList: [port] });
  try {
    return await new Promise((resolve) => {
      const fail = (why: unknown): void => resolve({ contents: [], digests: {}, scripts: {}, failure: String(why) });
      port1.once('message', resolve).once('close', () => fail('its thread has ended'));
      worker.once('error', fail);
    });
  } finally {
    await worker.terminate();
  }
}

/** Formats in this thread, or on a worker if a config or plugin has changed since this process loaded it. */
async function runJob(job: FormatJob, onFile: (file: string) => void): Promise<FormatResult> {
  if ([...loaded].some(([script, stamp]) => scriptStampOf(script) !== stamp)) return formatOnWorker(job);
  const result = await formatFiles(job, onFile);
  for (const [script, stamp] of Object.entries(result.scripts)) loaded.set(script, stamp);
  return result;
}

export interface Formatted {
  readonly outputs: readonly Output[];
  /** Stores the digests of the formatted files, so that the next build need not format them again. */
  readonly remember?: () => void;
}

export interface FormatHooks {
  /** Whether a file that the cache shows to be formatted already may be taken from disk. */
  readonly trustsCache: boolean;
  readonly onProgress: OnProgress;
  readonly onInput: (file: string) => void;
}

export async function formatOutputs(
  config: Config,
  outputs: readonly Output[],
  log: DiagnosticLog,
  { trustsCache, onProgress, onInput }: FormatHooks,
): Promise<Formatted> {
  const { root, out } = config;
  const cacheFile = join(
    root,
    'node_modules/.cache/actiongen',
    `format-${digestOf(out).slice(0, CACHE_NAME_DIGEST_LENGTH)}.json`,
  );
  // Prettier needs a second pass to settle on the code that a bundler wrote.
  const countPasses = (path: string): number => (path.startsWith(`${INLINE_RUNTIME}/bundle.`) ? 2 : 1);
  const files = outputs.map(({ path, content }) => [join(out, path), content, countPasses(path)] as const);
  const { contents, digests, scripts, failure } = await runJob(
    { root, files, ignoreFiles: listIgnoreFiles(config), known: trustsCache ? readJson(cacheFile) : {} },
    (file) => onProgress(`formatting ${displayPath(out, file)}`, true),
  );
  Object.keys(scripts).forEach(onInput);
  if (failure !== undefined) {
    const path = displayPath(root, files[contents.length]![0]);
    log.add('format-failed', wholeFile(path), `Prettier failed: ${failure.split('\n')[0]}`, {
      hint: "mend the project's Prettier config, or build with --no-format",
    });
  }
  const remember = (): void => {
    try {
      mkdirSync(dirname(cacheFile), { recursive: true });
      writeFileSync(cacheFile, JSON.stringify(digests));
    } catch {
      // Without the cache the next build is slower, and that is all.
    }
  };
  return { outputs: outputs.map((output, index) => ({ ...output, content: contents[index] ?? '' })), remember };
}
