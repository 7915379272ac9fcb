import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type FSWatcher, watch as watchPaths } from 'chokidar';
import type { Options, Result } from '../../api.js';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { isWithin } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { CONFIG_NAMES, SKIPPED_FOLDERS } from '../../frontend/load/files.js';
import type { Config } from '../../frontend/schema/config.js';
import type { Rendered } from '../../targets/typescript/outputs.js';
import { RenderCache } from '../../targets/typescript/render-cache.js';
import { runBuild } from '../build/build.js';
import type { Hooks } from '../hooks.js';
import { listInputFolders, OuterInputs, listOwnInputs, stampsOf } from './inputs.js';

/** How long a build waits after an event, which is long enough for an editor to finish one save. */
const SETTLE_MILLISECONDS = 5;
/** When the inputs are looked at again after an event, as Chokidar drops a change that follows another within 50 ms. */
const SECOND_LOOK_MILLISECONDS = 120;

/**
 * Returns a text that differs whenever one of the project's own inputs does. No output is part of it, so a build cannot
 * set off another.
 */
const fingerprintOf = (config: Config): string =>
  listInputFolders(config).map((folder) => existsSync(folder)) + stampsOf(listOwnInputs(config));

/** Watches from above the input folders, so that one may be created, removed or replaced. */
async function startWatcher(
  config: Config,
  onEvent: () => void,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const folders = listInputFolders(config);
  const findExistingParent = (path: string): string =>
    existsSync(dirname(path)) ? dirname(path) : findExistingParent(dirname(path));
  const roots = new Set([
    config.root,
    ...folders.filter((folder) => !isWithin(config.root, folder)).map(findExistingParent),
  ]);
  const matters = (path: string): boolean => {
    if (isWithin(path, config.root) || (dirname(path) === config.root && CONFIG_NAMES.includes(basename(path))))
      return true;
    if (folders.some((folder) => isWithin(path, folder))) return true;
    return folders.some((folder) => isWithin(folder, path)) && !SKIPPED_FOLDERS.includes(basename(path));
  };
  const watcher = watchPaths([...roots], { ignoreInitial: true, ignored: (path) => !matters(join(path)) });
  watcher.on('all', onEvent).on('error', onError);
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return watcher;
}

export interface WatchHooks extends Pick<Hooks, 'onProgress'> {
  readonly onStart?: () => void;
  readonly onResult: (result: Result, milliseconds: number) => void;
  /** Is called for a fault of the watcher or of actiongen, not of the project. Watching goes on. */
  readonly onError: (error: unknown) => void;
}

/** Builds now, and again whenever an input changes. Resolves after the first build, to the function that stops it. */
export async function watch(options: Options, hooks: WatchHooks): Promise<() => Promise<void>> {
  const cache = { parsed: new Map(), rendered: new RenderCache<Rendered>() };
  const outerInputs = new OuterInputs();
  let watcher: FSWatcher | undefined;
  let watched: string | undefined;
  let built: string | undefined;
  let timers: NodeJS.Timeout[] = [];
  let stopped = false;
  /** The last build that was asked for. Builds wait for each other. */
  let queue = Promise.resolve();

  async function refresh(): Promise<void> {
    if (stopped) return;
    const start = performance.now();
    const config = loadConfig(options, new DiagnosticLog());
    if (watched !== listInputFolders(config).join()) {
      await watcher?.close();
      watcher = await startWatcher(config, onEvent, hooks.onError);
      watched = listInputFolders(config).join();
    }
    const current = fingerprintOf(config);
    if (!outerInputs.note(config) && current === built) return;
    built = current;
    hooks.onStart?.();
    hooks.onResult(await runBuild(options, { ...hooks, ...outerInputs.hooks, cache }), performance.now() - start);
  }

  function enqueue(): void {
    queue = queue.then(refresh).catch(hooks.onError);
  }

  function onEvent(): void {
    timers.forEach(clearTimeout);
    timers = [SETTLE_MILLISECONDS, SECOND_LOOK_MILLISECONDS].map((delay) => setTimeout(enqueue, delay));
  }

  enqueue();
  await queue;
  const stopPolling = outerInputs.poll(onEvent);
  return async () => {
    stopped = true;
    stopPolling();
    await queue;
    await watcher?.close();
    timers.forEach(clearTimeout);
  };
}
