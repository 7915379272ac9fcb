// Loads the definitions that a project is compared against.
import { existsSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import type { Options } from '../api.js';
import { type Findings, quote, wholeFile } from '../diagnostics/findings.js';
import { LIMITS } from '../limits.js';
import { loadConfig, resolveConfig } from '../load/config.js';
import { CONFIG_NAMES, isIdlName, loadIdl, parseBytes, reportTooLarge, SKIPPED_FOLDERS } from '../load/files.js';
import type { Library } from '../model/model.js';
import { displayPath } from '../paths.js';
import { checkFiles } from '../project.js';
import type { Config } from '../schema/config.js';
import type { ParsedFile } from '../tree.js';
import { type GitFile, listTree, readBlobs, resolveRef } from './git.js';

interface Earlier {
  readonly uses: Config['uses'];
  readonly files: readonly ParsedFile[] | undefined;
}

/** The folder may be an earlier copy of the project, or of its IDL folder alone. */
function fromFolder(now: Config, folder: string, findings: Findings): Earlier {
  if (CONFIG_NAMES.some((name) => existsSync(join(folder, name)))) {
    const { idl, uses } = loadConfig({ cwd: folder }, findings);
    return { uses, files: loadIdl(now.root, idl, findings) };
  }
  const candidates = [displayPath(now.root, now.idl), 'idl']
    .filter((path) => !path.startsWith('..'))
    .map((path) => join(folder, path));
  return { uses: now.uses, files: loadIdl(now.root, candidates.find((path) => existsSync(path)) ?? folder, findings) };
}

/** The files that `listFiles` would find, were the commit checked out. */
function definitionsIn(all: readonly GitFile[], folder: string): (GitFile & { name: string })[] {
  const named = all.map((file) => ({ ...file, name: posix.relative(folder, file.path) }));
  const projects = named
    .filter(({ name }) => CONFIG_NAMES.includes(posix.basename(name)))
    .map(({ name }) => `${posix.dirname(name)}/`);
  const isSkipped = (name: string): boolean =>
    projects.some((project) => name.startsWith(project)) ||
    name.split('/').some((step) => SKIPPED_FOLDERS.includes(step));
  return named.filter(({ name }) => isIdlName(posix.basename(name)) && !isSkipped(name));
}

function fromCommit({ root }: Config, options: Options, ref: string, commit: string, findings: Findings): Earlier {
  const [configFile] = listTree(root, commit, CONFIG_NAMES);
  const file = configFile && { name: `${ref}:${configFile.path}`, bytes: readBlobs(root, [configFile])[0] };
  const { idl, uses } = resolveConfig(root, { idl: options.idl }, file, findings);
  const folder = displayPath(root, idl);
  const readable = definitionsIn(listTree(root, commit, [folder]), folder).filter(({ path, size, isLink }) => {
    if (isLink)
      findings.add('cannot-read', wholeFile(`${ref}:${path}`), `${path} is a link`, {
        hint: 'check the ref out elsewhere, and compare against that folder',
      });
    else if (size > LIMITS.fileBytes) reportTooLarge(`${ref}:${path}`, findings);
    return !isLink && size <= LIMITS.fileBytes;
  });
  const contents = readBlobs(root, readable);
  return {
    uses,
    files: readable.map(({ name, path }, index) => parseBytes(name, `${ref}:${path}`, contents[index], findings)),
  };
}

/** `against` is a git ref or, failing that, a folder. */
export function loadEarlier(now: Config, options: Options, against: string, findings: Findings): Library | undefined {
  const here = wholeFile(against);
  const folder = resolve(now.root, against);
  const commit = resolveRef(now.root, against);
  if (!commit && !(existsSync(folder) && statSync(folder).isDirectory())) {
    const hint = 'in a shallow clone, fetch the ref first';
    return findings.add('cannot-read', here, `${quote(against)} is neither a git ref nor a folder`, { hint });
  }
  let earlier: Earlier;
  try {
    earlier = commit ? fromCommit(now, options, against, commit, findings) : fromFolder(now, folder, findings);
  } catch (error) {
    return findings.addSystemError('cannot-read', against, error);
  }
  // Comparing against nothing would pass whatever had changed.
  if (earlier.files?.length === 0 && !findings.failed)
    return findings.add('cannot-read', here, `there are no definitions in ${quote(against)}`);
  // The earlier definitions get the packages that are installed now.
  return checkFiles({ ...now, uses: earlier.uses }, earlier.files, findings)?.library;
}
