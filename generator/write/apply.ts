import { existsSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Findings } from '../diagnostics/findings.js';
import { displayPath } from '../paths.js';
import type { Plan } from './plan.js';
import { temporaryFor } from './temporary.js';

function quietly(work: () => void): void {
  try {
    work();
  } catch {
    // Tidying up is best effort, and must not hide the error that led to it.
  }
}

function removeEmptyFolders(from: string, upTo: string): void {
  quietly(() => {
    for (let folder = from; folder !== upTo; folder = dirname(folder)) rmdirSync(folder);
  });
}

/**
 * Carries a plan out, or leaves the folder as it was. Every file is first written under a temporary name, which is where
 * a full disk shows, and only then renamed: a reader never sees half a file, even if the process is killed.
 */
export function applyPlan({ root, out, changes, leftovers }: Plan, findings: Findings): void {
  const writes = changes.filter(({ status }) => status === 'created' || status === 'updated');
  const removals = changes.filter(({ status }) => status === 'removed');
  const undo: (() => void)[] = [];
  const restorable = (file: string): void => {
    const before = existsSync(file) ? readFileSync(file) : undefined;
    undo.push(() => (before ? writeFileSync(file, before) : rmSync(file)));
  };
  let current = out;
  try {
    for (const file of leftovers) quietly(() => rmSync(file));
    const staged = writes.map(({ file, content }, index) => {
      current = file;
      const created = mkdirSync(dirname(file), { recursive: true });
      const temporary = temporaryFor(file, index);
      if (created) undo.push(() => removeEmptyFolders(dirname(file), dirname(created)));
      undo.push(() => rmSync(temporary));
      writeFileSync(temporary, content);
      return temporary;
    });
    // Removals go first: where case is ignored, a stale A.ts is the same file as a new a.ts.
    for (const { file } of removals) {
      restorable((current = file));
      rmSync(file);
    }
    writes.forEach(({ file }, index) => {
      restorable((current = file));
      renameSync(staged[index]!, file);
    });
  } catch (error) {
    undo.reverse().forEach(quietly);
    return findings.addSystemError('cannot-write', displayPath(root, current), error);
  }
  for (const { file } of removals) removeEmptyFolders(dirname(file), out);
}
