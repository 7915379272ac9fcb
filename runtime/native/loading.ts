// Finds an addon's file.
import { ERR } from '../../generated/errors.js';
import { ActionError } from '../core/errors.js';

/** Where a compiler or CMake is told to put the addon, and where node-gyp does. */
const USUAL_PATHS = ['build/addon.node', 'build/Release/addon.node', 'build/Debug/addon.node'];
/** Matches the folder of an installed package. */
const INSTALLED = /[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+$/;

/** The file of each addon that `loadAddon` has found. */
export const addonFiles = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * Loads an addon from the nearest folder above `from` that has it, so that source and compiled code find the same. It
 * never leaves an installed package. Without `path` it looks for `addon.node` in `build`, `build/Release` and `build/Debug`.
 *
 * @example
 * export class Counter extends CounterNative(ActionObject, loadAddon(import.meta.url)) {}
 */
export function loadAddon(from: string, path?: string): unknown {
  const node = globalThis.process;
  if (!node?.getBuiltinModule) throw new ActionError(ERR.NoSupport, 'A native class needs Node');
  const { dirname, resolve } = node.getBuiltinModule('node:path');
  const { existsSync } = node.getBuiltinModule('node:fs');
  const start = from.startsWith('file:') ? node.getBuiltinModule('node:url').fileURLToPath(from) : resolve(from);
  const paths = path === undefined ? USUAL_PATHS : [path];
  let folder = start;
  do {
    folder = dirname(folder);
    const file = paths.map((each) => resolve(folder, each)).find((each) => existsSync(each));
    if (!file) continue;
    const exports = node.getBuiltinModule('node:module').createRequire(file)(file) as object;
    addonFiles.set(exports, file);
    return exports;
  } while (dirname(folder) !== folder && !INSTALLED.test(folder));
  const [where, remedy] = INSTALLED.test(folder)
    ? [`in the package ${folder}`, 'Let its install script run, as with `npm rebuild`']
    : [`above ${start}`, "Build the addon, as actiongen's docs/native.md shows"];
  throw new ActionError(ERR.FileNotFound, `There is no ${paths.join(' or ')} ${where}. ${remedy}`);
}
