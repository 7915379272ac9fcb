// Compares files in memory with a folder, and says what would have to change. It writes nothing.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { type DiagnosticLog, wholeFile } from '../diagnostics/log.js';
import { ancestorsOf, displayPath } from '../diagnostics/paths.js';
import { SKIPPED_FOLDERS } from '../frontend/load/files.js';
import { MODEL_FILE } from '../frontend/schema/published.js';
import { isGenerated, type Maker } from '../targets/header.js';
import type { Output } from '../targets/target.js';
import { identityOf, runUnlessMissing } from './disk.js';
import { checkOwner, type Destination, hasOwner, readFileStart } from './owner.js';
import { isLeftover } from './temporary.js';

export interface Change {
  /** The file's absolute path. */
  readonly file: string;
  readonly status: 'created' | 'updated' | 'unchanged' | 'removed';
  /** The file's text, which is empty if the file is removed. */
  readonly content: string;
}

export interface Plan extends Destination {
  readonly changes: readonly Change[];
  /** Temporary files of a build that was killed. */
  readonly leftovers: readonly string[];
  /**
   * Files and folders that are on disk in another case than they should be, where that makes no difference to the
   * system.
   */
  readonly respellings: readonly (readonly [from: string, to: string])[];
}

export const readExisting = (file: string): string | undefined => runUnlessMissing(() => readFileSync(file, 'utf8'));

/**
 * Yields every regular file below `folder`. Links are not followed, and a folder with an owner of its own is left out.
 */
function* walkFiles(folder: string, maker: Maker, isTop = true): Generator<string> {
  if (!isTop && (existsSync(join(folder, MODEL_FILE)) || hasOwner(folder, maker))) return;
  for (const entry of runUnlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    if (entry.isFile()) yield join(folder, entry.name);
    else if (entry.isDirectory() && !SKIPPED_FOLDERS.includes(entry.name))
      yield* walkFiles(join(folder, entry.name), maker, false);
  }
}

/** Lists `path` and the folders above it, as far as they are below `out`. */
const listStepsBelow = (out: string, path: string): string[] =>
  ancestorsOf(path).filter(({ length }) => length > out.length);

/** Whether a link on the way to `file` leads out of `out`. */
function leadsOutside(out: string, file: string): boolean {
  const folder = listStepsBelow(out, dirname(file)).find((each) => existsSync(each));
  const path = (folder && runUnlessMissing(() => relative(realpathSync(out), realpathSync(folder)))) ?? '';
  return /^\.\.(?:$|[/\\])/.test(path) || isAbsolute(path);
}

/** Removes a byte-order mark, which an editor may add, and the CRLF line ends that Git may check a file out with. */
const normaliseText = (text: string): string => text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');

function compareWithDisk({ root, out, maker }: Destination, { path, content }: Output, log: DiagnosticLog): Change {
  const file = join(out, path);
  const shown = displayPath(root, file);
  let existing: string | undefined;
  try {
    if (leadsOutside(out, file))
      log.add('foreign-file', wholeFile(shown), `a link leads ${shown} out of the output folder`, {
        hint: 'remove the link',
      });
    existing = readExisting(file);
  } catch (error) {
    log.addSystemError('cannot-write', shown, error);
  }
  if (existing === undefined) return { file, content, status: 'created' };
  if (existing === content || normaliseText(existing) === content) return { file, content, status: 'unchanged' };
  if (!isGenerated(path, existing, maker)) {
    log.add(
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

/**
 * Lists the renames, innermost first, that give the file at `found` the spelling `wanted`. A name that is there in both
 * spellings is a link, and is left alone.
 */
function listRespellings(out: string, found: string, wanted: string): [from: string, to: string][] {
  if (found.toLowerCase() !== wanted.toLowerCase()) return [];
  const names = listStepsBelow(out, wanted).map((path) => basename(path));
  return listStepsBelow(out, found).flatMap((from, index) =>
    readdirSync(dirname(from)).includes(names[index]!) ? [] : [[from, join(dirname(from), names[index]!)]],
  );
}

export function planChanges(destination: Destination, outputs: readonly Output[], log: DiagnosticLog): Plan {
  const { root, out, maker } = destination;
  const changes = outputs.map((output) => compareWithDisk(destination, output, log));
  const wanted = new Set(changes.map(({ file }) => file));
  const leftovers: string[] = [];
  const respellings: [from: string, to: string][] = [];
  let identities: Map<string | undefined, string> | undefined;
  try {
    for (const file of log.failed ? [] : walkFiles(out, maker)) {
      if (isLeftover(file)) leftovers.push(file);
      if (isLeftover(file) || wanted.has(file) || !isGenerated(file, readFileStart(file), maker)) continue;
      identities ??= new Map([...wanted].map((each) => [identityOf(each), each]));
      const twin = identities.get(identityOf(file) ?? '');
      if (twin) respellings.push(...listRespellings(out, file, twin));
      else changes.push({ file, content: '', status: 'removed' });
    }
  } catch (error) {
    log.addSystemError('cannot-read', displayPath(root, (error as NodeJS.ErrnoException).path ?? out), error);
  }
  const folders = new Set([...wanted].flatMap((file) => listStepsBelow(out, dirname(file))));
  checkOwner(
    destination,
    folders,
    changes.some(({ status }) => status !== 'created'),
    log,
  );
  return { ...destination, changes, leftovers, respellings: respellings.sort(([a], [b]) => b.length - a.length) };
}
