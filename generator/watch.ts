import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type FSWatcher, watch as watchPaths } from 'chokidar';
import type { Options, Result } from './api.js';
import { type Hooks, runBuild } from './build.js';
import { Findings } from './diagnostics/findings.js';
import type { Rendered } from './emit/outputs.js';
import { RenderCache } from './emit/render-cache.js';
import { loadConfig } from './load/config.js';
import { CONFIG_NAMES, isIdlName, listFiles, SKIPPED_FOLDERS } from './load/files.js';
import { isTemplateName } from './load/templates.js';
import { isWithin } from './paths.js';
import type { Config } from './schema/config.js';
import { PRETTIER_CONFIGS } from './write/prettier-config.js';

/** Long enough for an editor to finish one save. */
const SETTLE_MILLISECONDS = 5;
/** Chokidar drops a change that follows another within 50 ms, so every event is followed by a second look. */
const SECOND_LOOK_MILLISECONDS = 120;
const SETTINGS = [...CONFIG_NAMES, ...PRETTIER_CONFIGS, '.prettierignore', '.editorconfig'];

const inputFolders = ({ idl, templates }: Config): string[] => (templates ? [idl, templates] : [idl]);

/** Every file that a build reads from the project. */
export function inputFiles(config: Config): string[] {
  const below = (folder: string | undefined, wanted: (name: string) => boolean): string[] => {
    try {
      return folder ? listFiles(folder, wanted).map((name) => join(folder, name)) : [];
    } catch {
      // The build says what is wrong with the folder.
      return [];
    }
  };
  const settings = SETTINGS.map((name) => join(config.root, name)).filter((file) => existsSync(file));
  return [...settings, ...below(config.idl, isIdlName), ...below(config.templates, isTemplateName)];
}

/** Differs whenever an input does. No output is part of it, so a build cannot set off another. */
function fingerprint(config: Config): string {
  const stamps = inputFiles(config).map((file) => {
    try {
      const { ino, size, ctimeMs } = statSync(file);
      return [file, ino, size, ctimeMs];
    } catch {
      return [file];
    }
  });
  return JSON.stringify([inputFolders(config).map((folder) => existsSync(folder)), stamps]);
}

/** Watches from above the input folders, so that one may be created, removed or replaced. */
async function startWatcher(
  config: Config,
  onEvent: () => void,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const folders = inputFolders(config);
  const existingParent = (path: string): string =>
    existsSync(dirname(path)) ? dirname(path) : existingParent(dirname(path));
  const roots = new Set([
    config.root,
    ...folders.filter((folder) => !isWithin(config.root, folder)).map(existingParent),
  ]);
  const matters = (path: string): boolean => {
    if (isWithin(path, config.root) || (dirname(path) === config.root && SETTINGS.includes(basename(path))))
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
  /** A fault of the watcher or of actiongen, not of the project. Watching goes on. */
  readonly onError: (error: unknown) => void;
}

/** Builds now, and again whenever an input changes. Resolves after the first build, to the function that stops it. */
export async function watch(options: Options, hooks: WatchHooks): Promise<() => Promise<void>> {
  const cache = { parsed: new Map(), rendered: new RenderCache<Rendered>() };
  let watcher: FSWatcher | undefined;
  let watched: string | undefined;
  let built: string | undefined;
  let timers: NodeJS.Timeout[] = [];
  let stopped = false;
  /** Builds wait for each other. */
  let queue = Promise.resolve();

  async function refresh(): Promise<void> {
    if (stopped) return;
    const start = performance.now();
    const config = loadConfig(options, new Findings());
    if (watched !== inputFolders(config).join()) {
      await watcher?.close();
      watcher = await startWatcher(config, onEvent, hooks.onError);
      watched = inputFolders(config).join();
    }
    const current = fingerprint(config);
    if (current === built) return;
    built = current;
    hooks.onStart?.();
    hooks.onResult(await runBuild(options, { ...hooks, cache }), performance.now() - start);
  }

  const enqueue = (): Promise<void> => (queue = queue.then(refresh).catch(hooks.onError));

  function onEvent(): void {
    timers.forEach(clearTimeout);
    timers = [SETTLE_MILLISECONDS, SECOND_LOOK_MILLISECONDS].map((delay) => setTimeout(() => void enqueue(), delay));
  }

  await enqueue();
  return async () => {
    stopped = true;
    await queue;
    await watcher?.close();
    timers.forEach(clearTimeout);
  };
}
