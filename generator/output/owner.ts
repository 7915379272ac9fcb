// An output folder has one owner, the folder of definitions that it was made from. A second would remove the first
// one's files.
import { closeSync, existsSync, openSync, readSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { type DiagnosticLog, wholeFile } from '../diagnostics/log.js';
import { ancestorsOf, displayPath } from '../diagnostics/paths.js';
import { isIdlName, listFiles } from '../frontend/load/files.js';
import { HEADER_BYTES, LEAD_FILES, type Maker, readOwner } from '../targets/header.js';
import { identityOf } from './disk.js';

/** Where a command writes, and what from. The folders are absolute. */
export interface Destination {
  readonly root: string;
  readonly idl: string;
  readonly out: string;
  readonly maker: Maker;
}

/**
 * Reads the part of a file that can hold a header. Returns '' if the file cannot be read, and so cannot be shown to be
 * generated.
 */
export function readFileStart(file: string): string {
  let descriptor: number | undefined;
  try {
    const start = Buffer.alloc(HEADER_BYTES);
    descriptor = openSync(file, 'r');
    return start.toString('utf8', 0, readSync(descriptor, start));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Returns `path` with every link followed, as far as the path exists. */
function followLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(followLinks(dirname(path)), basename(path));
  }
}

/**
 * Returns the owner as a header names it: the path from the output folder to the definitions. It is relative, so that
 * it is the same in every checkout.
 */
export const ownerOf = ({ root, idl, out }: Omit<Destination, 'maker'>): string =>
  displayPath(followLinks(out), resolve(followLinks(root), relative(root, idl)));

export const hasOwner = (folder: string, maker: Maker): boolean =>
  !!readOwner(readFileStart(join(folder, LEAD_FILES[maker])));

/**
 * Finds another folder of definitions that owns `folder`. An owner that is gone does not count: it has moved, most
 * likely to where this project's definitions are.
 */
function findRival(folder: string, { idl, maker }: Destination): string | undefined {
  const named = readOwner(readFileStart(join(folder, LEAD_FILES[maker])));
  const owner = named && resolve(followLinks(folder), named);
  try {
    return owner && identityOf(owner) !== identityOf(idl) && listFiles(owner, isIdlName).length > 0 ? owner : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Reports an output folder that holds the output of other definitions. `folders` are those below the output folder that
 * are written to. `findsFiles` is whether the output folder has generated files already.
 */
export function checkOwner(
  destination: Destination,
  folders: Iterable<string>,
  findsFiles: boolean,
  log: DiagnosticLog,
): void {
  const { root, out, maker } = destination;
  // Files without a lead file beside them are part of the output of a folder above.
  const isPart = findsFiles && !existsSync(join(out, LEAD_FILES[maker]));
  for (const folder of [out, ...folders, ...(isPart ? ancestorsOf(dirname(followLinks(out))) : [])]) {
    const rival = findRival(folder, destination);
    if (!rival) continue;
    const [lead, theirs] = [displayPath(root, join(folder, LEAD_FILES[maker])), displayPath(followLinks(root), rival)];
    return log.add('foreign-file', wholeFile(lead), `${displayPath(root, folder)} holds the output of ${theirs}`, {
      hint: `give each project its own folder with --out; or, to take this one over, delete ${lead}`,
    });
  }
}
