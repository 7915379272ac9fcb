import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { compareText, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import type { OnProgress } from '../../diagnostics/progress.js';
import { LIMITS, MEBIBYTE } from '../../model/limits.js';
import type { ParsedFile } from '../../model/tree.js';
import { decodeSource } from './decode.js';
import { parseSource } from './parse.js';

export const CONFIG_NAMES = ['actiongen.yaml', 'actiongen.yml'];
export const SKIPPED_FOLDERS = ['node_modules', '.git'];

/**
 * Whether a file's name is that of an IDL file. The config is not one, nor are the lock files of Emacs and the metadata
 * files of macOS, which take the name of their original.
 */
export const isIdlName = (name: string): boolean =>
  /\.ya?ml$/i.test(name) && !/^\.[#_]/.test(name) && !CONFIG_NAMES.includes(name);

/** Where files are found: on disk, or in a commit. */
export interface Volume {
  /** Returns the path with every link followed. */
  realPath(path: string): string;
  /** Lists what a folder holds. A link to a folder counts as a folder. */
  list(folder: string): { name: string; isFolder: boolean }[];
}

export const isFolderOnDisk = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

const DISK: Volume = {
  realPath: (path) => realpathSync(path),
  list: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink() ? isFolderOnDisk(join(folder, entry.name)) : entry.isDirectory(),
    })),
};

/** Returns a volume that lists the disk as it will be once the open files have been saved. */
const overlayUnsaved = (unsaved: Unsaved): Volume => ({
  ...DISK,
  list: (folder) => [
    ...DISK.list(folder),
    ...[...unsaved.keys()]
      .filter((file) => dirname(file) === folder && !existsSync(file))
      .map((file) => ({ name: basename(file), isFolder: false })),
  ],
});

/**
 * Lists the files under `folder` that `wanted` accepts, relative to it and sorted. A folder with its own config is
 * another project, and is left out.
 */
export function listFiles(folder: string, wanted: (name: string) => boolean, volume = DISK): string[] {
  const names: string[] = [];
  const visited = new Set<string>();
  const visit = (path: string, prefix: string): void => {
    const real = volume.realPath(path);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = volume.list(path).sort((a, b) => compareText(a.name, b.name));
    if (prefix && entries.some(({ name }) => CONFIG_NAMES.includes(name))) return;
    for (const { name, isFolder } of entries) {
      if (isFolder && !SKIPPED_FOLDERS.includes(name)) visit(join(path, name), `${prefix}${name}/`);
      else if (!isFolder && wanted(name)) names.push(prefix + name);
    }
  };
  visit(folder, '');
  return names.sort(compareText);
}

export function reportTooLarge(path: string, log: DiagnosticLog): undefined {
  log.add('too-large', wholeFile(path), `the file is larger than ${LIMITS.fileBytes / MEBIBYTE} MiB`, {
    hint: 'split it into several files',
  });
}

/** The text of the files that are open in an editor, by absolute path. */
export type Unsaved = ReadonlyMap<string, string>;

export function readBytes(file: string, path: string, log: DiagnosticLog, unsaved?: Unsaved): Buffer | undefined {
  const text = unsaved?.get(file);
  if (text !== undefined)
    return Buffer.byteLength(text) > LIMITS.fileBytes ? reportTooLarge(path, log) : Buffer.from(text);
  try {
    const stats = statSync(file);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new Error('it is not a regular file');
    return stats.size > LIMITS.fileBytes ? reportTooLarge(path, log) : readFileSync(file);
  } catch (error) {
    return log.addSystemError('cannot-read', path, error);
  }
}

export function parseBytes(name: string, path: string, bytes: Buffer | undefined, log: DiagnosticLog): ParsedFile {
  const source = bytes && decodeSource(path, bytes, log);
  return {
    name,
    source: source ?? { path, text: bytes?.toString('latin1') ?? '' },
    documents: source && parseSource(source, log),
  };
}

/** Parsed files by path, kept between the builds of a watch. */
export type ParseCache = Map<
  string,
  { readonly bytes: Buffer; readonly file: ParsedFile; readonly diagnostics: readonly Diagnostic[] }
>;

export interface LoadHooks {
  readonly parsed?: ParseCache | undefined;
  readonly unsaved?: Unsaved | undefined;
  readonly onProgress?: OnProgress | undefined;
  readonly onParsed?: ((file: ParsedFile) => void) | undefined;
  readonly onInput?: ((file: string) => void) | undefined;
}

/** The size past which reading a file is a long step. A file of this size takes about half a second to build. */
const LONG_FILE_BYTES = 150_000;

/** Reads and parses every definition under `folder`. */
export function loadIdl(
  root: string,
  folder: string,
  log: DiagnosticLog,
  { parsed: cache = new Map(), onProgress, onParsed, unsaved }: LoadHooks = {},
): ParsedFile[] | undefined {
  const shown = displayPath(root, folder);
  if (!existsSync(folder)) {
    const hint = 'run `actiongen init` to start a project, or name another folder with --idl';
    return log.add('cannot-read', wholeFile(shown), `there is no folder ${shown} to read definitions from`, {
      hint,
    });
  }
  let names: string[];
  try {
    names = listFiles(folder, isIdlName, unsaved && overlayUnsaved(unsaved));
  } catch (error) {
    return log.addSystemError('cannot-read', displayPath(root, (error as NodeJS.ErrnoException).path ?? folder), error);
  }
  if (names.length === 0) log.add('no-definitions', wholeFile(shown), `${shown} has no .yaml or .yml file`);
  const earlier = new Map(cache);
  cache.clear();
  return names.map((name) => {
    const path = displayPath(root, join(folder, name));
    const bytes = readBytes(join(folder, name), path, log, unsaved);
    if (!bytes) return parseBytes(name, path, undefined, log);
    let entry = earlier.get(path);
    if (entry?.file.name !== name || !entry.bytes.equals(bytes)) {
      onProgress?.(`reading ${path}`, bytes.length > LONG_FILE_BYTES);
      const own = new DiagnosticLog();
      entry = { bytes, file: parseBytes(name, path, bytes, own), diagnostics: own.list };
    }
    cache.set(path, entry);
    onParsed?.(entry.file);
    for (const diagnostic of entry.diagnostics) log.list.push(diagnostic);
    return entry.file;
  });
}

/** Reads the object in a JSON file that is not essential. Returns an empty one if the file is missing or damaged. */
export function readJson(file: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(readFileSync(file, 'utf8')) as object) };
  } catch {
    return {};
  }
}
