// Loads the definitions that a project is compared against.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { type DiagnosticLog, quote, wholeFile } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig, resolveConfig } from '../../frontend/load/config.js';
import {
  CONFIG_NAMES,
  isFolderOnDisk,
  isIdlName,
  listFiles,
  loadIdl,
  type LoadHooks,
  parseBytes,
  reportTooLarge,
} from '../../frontend/load/files.js';
import { checkFiles } from '../../frontend/project.js';
import type { Config } from '../../frontend/schema/config.js';
import { LIMITS } from '../../model/limits.js';
import type { Library } from '../../model/model.js';
import type { ParsedFile } from '../../model/tree.js';
import { type HeapBudget, OverBudget } from '../heap/budget.js';
import type { BreakingOptions } from './breaking.js';
import { Commit, Unreadable } from './commit.js';
import { Git, type GitError } from './git.js';

interface Earlier {
  readonly uses: Config['uses'];
  readonly files: readonly ParsedFile[] | undefined;
}

/** Reads the earlier definitions from a folder, which may be a copy of the project, or of its IDL folder alone. */
function readFromFolder(now: Config, folder: string, log: DiagnosticLog, hooks: LoadHooks): Earlier {
  if (CONFIG_NAMES.some((name) => existsSync(join(folder, name)))) {
    const { idl, uses } = loadConfig({ cwd: folder }, log);
    return { uses, files: loadIdl(now.root, idl, log, hooks) };
  }
  const candidates = [displayPath(now.root, now.idl), 'idl']
    .filter((path) => !path.startsWith('..'))
    .map((path) => join(folder, path));
  return {
    uses: now.uses,
    files: loadIdl(now.root, candidates.find((path) => existsSync(path)) ?? folder, log, hooks),
  };
}

/** Reports each IDL file that git ignores. Such a file is in no commit, so it would always seem new and never break. */
function refuseIgnored({ root, idl }: Config, earlier: readonly string[], log: DiagnosticLog): void {
  const added = listFiles(idl, isIdlName)
    .filter((name) => !earlier.includes(name))
    .map((name) => realpathSync(join(idl, name)));
  for (const folder of new Set(added.map((file) => dirname(file)))) {
    const names = added.filter((file) => dirname(file) === folder).map((file) => basename(file));
    for (const name of new Git(folder).listIgnored(names)) {
      const path = displayPath(realpathSync(root), join(folder, name));
      log.add('cannot-read', wholeFile(path), `git ignores ${path}, so it has no earlier version to compare with`, {
        hint: 'commit it, or compare against a folder that has the earlier version',
      });
    }
  }
}

function readFromCommit(
  now: Config,
  options: BreakingOptions,
  commit: Commit,
  log: DiagnosticLog,
  hooks: LoadHooks,
): Earlier {
  const ref = options.against;
  const root = realpathSync(now.root);
  const present = commit.list(root).map(({ name }) => name);
  const name = CONFIG_NAMES.find((each) => present.includes(each));
  const file = name ? { name: `${ref}:${name}`, bytes: commit.read([commit.get(join(root, name))])[0] } : undefined;
  const config = resolveConfig(now.root, { idl: options.idl }, file, log);
  const idl = resolve(root, relative(now.root, config.idl));
  const names = listFiles(idl, isIdlName, commit);
  refuseIgnored(now, names, log);

  const files = names.flatMap((each) => {
    const found = commit.get(join(idl, each));
    const path = `${ref}:${displayPath(root, join(idl, each))}`;
    if (found.size > LIMITS.fileBytes) {
      reportTooLarge(path, log);
      return [];
    }
    return { name: each, path, found };
  });
  const contents = commit.read(files.map(({ found }) => found));
  return {
    uses: config.uses,
    files: files.map((each, index) => {
      const parsed = parseBytes(each.name, each.path, contents[index], log);
      hooks.onParsed?.(parsed);
      return parsed;
    }),
  };
}

/** Reads the earlier definitions from `against`, which is a git ref or, failing that, a folder. */
function readEarlier(now: Config, options: BreakingOptions, log: DiagnosticLog, hooks: LoadHooks): Earlier | undefined {
  const { against } = options;
  const folder = resolve(now.root, against);
  const git = Git.openProject(now.root);
  let commit = '';
  let complaint = '';
  try {
    commit = git.commitOf(against);
  } catch (error) {
    complaint = (error as GitError).message;
  }
  if (commit) return readFromCommit(now, options, new Commit(git, commit), log, hooks);
  if (isFolderOnDisk(folder)) return readFromFolder(now, folder, log, hooks);
  const message = `${quote(against)} is neither a git ref nor a folder${complaint && `, and ${complaint}`}`;
  log.add('cannot-read', wholeFile(against), message, {
    hint: complaint ? undefined : 'in a shallow clone, fetch the ref first',
  });
  return undefined;
}

export function loadEarlier(
  now: Config,
  options: BreakingOptions,
  log: DiagnosticLog,
  budget: HeapBudget | undefined,
): Library | undefined {
  const { against } = options;
  const here = wholeFile(against);
  let earlier: Earlier | undefined;
  try {
    earlier = readEarlier(now, options, log, { onParsed: (file) => budget?.spendOnFile(file) });
  } catch (error) {
    if (error instanceof OverBudget) throw error;
    if (!(error instanceof Unreadable)) {
      log.addSystemError('cannot-read', against, error);
      return undefined;
    }
    const path = displayPath(realpathSync(now.root), error.path);
    log.add(
      'cannot-read',
      wholeFile(`${against}:${path}`),
      `in ${against}, ${path === '.' ? "the project's folder" : path} ${error.message}`,
      error,
    );
  }
  if (!earlier) return undefined;
  // Comparing against nothing would pass whatever had changed.
  if (earlier.files?.length === 0 && !log.failed) {
    log.add('cannot-read', here, `there are no definitions in ${quote(against)}`);
    return undefined;
  }
  // The earlier definitions get the packages that are installed now.
  return checkFiles({ ...now, uses: earlier.uses }, earlier.files, log)?.library;
}
