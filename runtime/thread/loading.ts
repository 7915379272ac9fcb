// Loads a class's module on a worker.
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';
import { shared } from '../core/shared.js';
import type { Exports } from './exceptions.js';

/** `isLoading` is true on a worker while it imports a class's module. */
export const loader = shared('threadLoader', { isLoading: false });

/** Returns what a module exports, be it ESM or CommonJS. */
export async function importExports(module: string): Promise<Exports> {
  const namespace = (await import(/* @vite-ignore */ module)) as Exports;
  const { default: main } = namespace;
  return typeof main === 'object' ? { ...main, ...namespace } : { ...namespace };
}

/** Returns where to resolve tsx from, if Node was started with it. */
function findTsx(module: string): string | undefined {
  const options = [...process.execArgv, ...(process.env['NODE_OPTIONS']?.split(/\s+/) ?? [])];
  const named = options
    .map((each) => each.replace(/^--[\w-]+=/, ''))
    .find((each) => /(?:^|[\\/])tsx(?:$|[\\/])/.test(each));
  return named && (named.startsWith('tsx') ? module : named);
}

let hasLookedForTsx = false;

/**
 * Registers tsx on this worker if Node was started with it. On Node 20, the hooks that tsx installs do not reach a
 * worker.
 */
async function registerTsx(module: string): Promise<void> {
  const from = !hasLookedForTsx && findTsx(module);
  hasLookedForTsx = true;
  if (!from) return;
  const load = createRequire(from);
  // The CommonJS form of its API for ES modules looks for its hooks in the wrong place, so this takes the other.
  const forImport = await importExports(pathToFileURL(load.resolve('tsx/esm/api').replace(/\.cjs$/, '.mjs')).href);
  for (const api of [load('tsx/cjs/api'), forImport]) (api as { register(): void }).register();
}

/** Loads a module through ts-node, which hooks `require` alone, and whose command sets up only the main thread. */
function requireWithTsNode(module: string): Exports {
  const load = createRequire(module);
  if (!load.extensions['.ts']) load('ts-node/register/transpile-only');
  return load(fileURLToPath(module)) as Exports;
}

export async function loadModule(module: string, usesTsNode: boolean): Promise<Exports> {
  loader.isLoading = true;
  try {
    await registerTsx(module);
    return await importExports(module).catch((error: unknown) => {
      if (usesTsNode && module.endsWith('ts')) return requireWithTsNode(module);
      throw error;
    });
  } catch (cause) {
    if (cause instanceof ActionError) throw cause;
    const remedy = /\.[cm]?tsx?(?:$|\?)/.test(module)
      ? '. A worker does not use the transforms of a test runner or a bundler: compile the class to JavaScript, or set NODE_OPTIONS="--import tsx"'
      : '';
    throw new ActionError(ERR.LoadModule, `A worker cannot load ${module}: ${String(cause)}${remedy}`, { cause });
  } finally {
    loader.isLoading = false;
  }
}

/** Turns a class's `static module`, which is `import.meta.url` or else `__filename`, into a URL. */
export const toModuleUrl = (module: string): string => (isAbsolute(module) ? pathToFileURL(module).href : module);
