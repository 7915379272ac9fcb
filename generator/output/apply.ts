import { chmodSync, copyFileSync, linkSync, mkdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DiagnosticLog } from '../diagnostics/log.js';
import { displayPath } from '../diagnostics/paths.js';
import { codeOf, rename, runUnlessMissing } from './disk.js';
import type { Change, Plan } from './plan.js';
import { createTemporaryName } from './temporary.js';

function runIgnoringErrors(work: () => void): void {
  try {
    work();
  } catch {
    // Tidying up is best effort, and must not hide the error that led to it.
  }
}

function removeEmptyFolders(from: string, upTo: string): void {
  runIgnoringErrors(() => {
    for (let folder = from; folder !== upTo; folder = dirname(folder)) runUnlessMissing(() => rmdirSync(folder));
  });
}

const MOST_TRIES = 5;

/**
 * Runs `work`, and tries again a few times if it misses a file or folder. A build beside this one may take away an
 * empty folder or a temporary file between two steps.
 */
function retryIfMissing<T>(work: (isFirstTry: boolean) => T): T {
  for (let tries = 1; ; tries++) {
    try {
      return work(tries === 1);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' || tries === MOST_TRIES) throw error;
    }
  }
}

/** A set of changes to files that can all be undone. Undoing writes no data, so it works on a full disk. */
class Transaction {
  readonly #undo: (() => void)[] = [];
  readonly #backups: string[] = [];

  /** Writes a file's content under a temporary name, with the mode that the file has. */
  stage({ file, content, status }: Change): string {
    return retryIfMissing(() => {
      const created = mkdirSync(dirname(file), { recursive: true });
      const temporary = createTemporaryName(file);
      if (created) this.#undo.push(() => removeEmptyFolders(dirname(file), dirname(created)));
      this.#undo.push(() => rmSync(temporary));
      writeFileSync(temporary, content);
      const mode = status === 'updated' ? runUnlessMissing(() => statSync(file).mode) : undefined;
      // Not every file system has modes.
      if (mode !== undefined) runIgnoringErrors(() => chmodSync(temporary, mode));
      return temporary;
    });
  }

  /** Backs `file` up under a temporary name, if it is still there. `keep` moves, links or copies it to that name. */
  #backUp(file: string, keep: (file: string, backup: string) => void): void {
    const backup = createTemporaryName(file);
    this.#backups.push(backup);
    runUnlessMissing(() => {
      keep(file, backup);
      this.#undo.push(() => rename(backup, file));
    });
  }

  remove(file: string): void {
    this.#backUp(file, rename);
  }

  replace(change: Change, staged: string): void {
    const { file, status } = change;
    if (status === 'updated') this.#backUp(file, linkOrCopy);
    retryIfMissing((isFirstTry) => rename(isFirstTry ? staged : this.stage(change), file));
    if (status === 'created') this.#undo.push(() => rmSync(file));
  }

  end(isDone: boolean): void {
    if (!isDone) this.#undo.reverse().forEach(runIgnoringErrors);
    for (const backup of this.#backups) runIgnoringErrors(() => rmSync(backup, { force: true }));
  }
}

function linkOrCopy(file: string, copy: string): void {
  try {
    linkSync(file, copy);
  } catch {
    copyFileSync(file, copy);
  }
}

/**
 * Carries a plan out, or leaves the folder as it was. Every file is first written under a temporary name, which is
 * where a full disk shows, and only then renamed: a reader never sees half a file, even if the process is killed.
 */
export function applyPlan({ root, out, changes, leftovers, respellings }: Plan, log: DiagnosticLog): void {
  const writes = changes.filter(({ status }) => status === 'created' || status === 'updated');
  const removals = changes.filter(({ status }) => status === 'removed');
  const transaction = new Transaction();
  let current = out;
  try {
    for (const file of leftovers) runIgnoringErrors(() => rmSync(file));
    const staged: string[] = [];
    for (const change of writes) {
      current = change.file;
      staged.push(transaction.stage(change));
    }
    for (const { file } of removals) {
      current = file;
      transaction.remove(file);
    }
    for (const [index, change] of writes.entries()) {
      current = change.file;
      transaction.replace(change, staged[index]!);
    }
  } catch (error) {
    transaction.end(false);
    return log.addSystemError('cannot-write', displayPath(root, current), error);
  }
  transaction.end(true);
  for (const { file } of removals) removeEmptyFolders(dirname(file), out);
  for (const [from, to] of respellings) runIgnoringErrors(() => rename(from, to));
}
