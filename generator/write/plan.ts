// Compares files in memory with a folder, and says what would have to change. It writes nothing.
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { type Findings, wholeFile } from '../diagnostics/findings.js';
import { HEADER_BYTES, isGenerated, type Maker } from '../emit/header.js';
import type { Output } from '../emit/outputs.js';
import { SKIPPED_FOLDERS } from '../load/files.js';
import { displayPath } from '../paths.js';
import { MODEL_FILE } from '../read/published.js';
import { isLeftover } from './temporary.js';

export interface Change {
  /** Absolute. */
  readonly file: string;
  readonly status: 'created' | 'updated' | 'unchanged' | 'removed';
  /** Empty for a file that is removed. */
  readonly content: string;
}

/** Where a command writes. Both folders are absolute. */
export interface Destination {
  readonly root: string;
  readonly out: string;
  readonly maker: Maker;
}

export interface Plan extends Destination {
  readonly changes: readonly Change[];
  /** Temporary files of a build that was killed. */
  readonly leftovers: readonly string[];
}

export function readExisting(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

function carriesHeader(file: string, maker: Maker): boolean {
  let descriptor: number | undefined;
  try {
    const start = Buffer.alloc(HEADER_BYTES);
    descriptor = openSync(file, 'r');
    return isGenerated(file, start.toString('utf8', 0, readSync(descriptor, start)), maker);
  } catch {
    // What cannot be read cannot be shown to be ours.
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Every regular file below `folder`. Links are not followed, and a folder with a model file belongs to another build. */
function* filesBelow(folder: string, isTop = true): Generator<string> {
  if (!existsSync(folder) || (!isTop && existsSync(join(folder, MODEL_FILE)))) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile()) yield join(folder, entry.name);
    else if (entry.isDirectory() && !SKIPPED_FOLDERS.includes(entry.name))
      yield* filesBelow(join(folder, entry.name), false);
  }
}

/** Whether a link on the way to `file` leads out of `out`. */
function escapes(out: string, file: string): boolean {
  let folder = dirname(file);
  while (folder !== out && !existsSync(folder)) folder = dirname(folder);
  const path = folder === out ? '' : relative(realpathSync(out), realpathSync(folder));
  return /^\.\.(?:$|[/\\])/.test(path) || isAbsolute(path);
}

/** Git may check a file out with CRLF, and an editor may add a byte-order mark. */
const normalised = (text: string): string => text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');

function compare({ root, out, maker }: Destination, { path, content }: Output, findings: Findings): Change {
  const file = join(out, path);
  const shown = displayPath(root, file);
  let existing: string | undefined;
  try {
    if (escapes(out, file))
      findings.add('foreign-file', wholeFile(shown), `a link leads ${shown} out of the output folder`, {
        hint: 'remove the link',
      });
    existing = readExisting(file);
  } catch (error) {
    findings.addSystemError('cannot-write', shown, error);
  }
  if (existing === undefined) return { file, content, status: 'created' };
  if (existing === content || normalised(existing) === content) return { file, content, status: 'unchanged' };
  if (!isGenerated(path, existing, maker)) {
    findings.add(
      'foreign-file',
      wholeFile(shown),
      `${shown} is in the way, and has no header to say that actiongen wrote it`,
      {
        hint: 'move or delete it, or choose another folder with --out',
      },
    );
  }
  return { file, content, status: 'updated' };
}

export function planChanges(destination: Destination, outputs: readonly Output[], findings: Findings): Plan {
  const { root, out, maker } = destination;
  const changes = outputs.map((output) => compare(destination, output, findings));
  const wanted = new Set(changes.map(({ file }) => file));
  const leftovers: string[] = [];
  try {
    for (const file of findings.failed ? [] : filesBelow(out)) {
      if (isLeftover(file)) leftovers.push(file);
      else if (!wanted.has(file) && carriesHeader(file, maker)) changes.push({ file, content: '', status: 'removed' });
    }
  } catch (error) {
    findings.addSystemError('cannot-read', displayPath(root, (error as NodeJS.ErrnoException).path ?? out), error);
  }
  return { ...destination, changes, leftovers };
}
