// A commit as a volume: the files that a checkout of it would have, through links and into submodules.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { displayPath, isWithin } from '../../diagnostics/paths.js';
import { isFolderOnDisk, type Volume } from '../../frontend/load/files.js';
import { Git, type TreeEntry } from './git.js';

/** Thrown for a path that the commit cannot give. The message is worded to follow the path. */
export class Unreadable extends Error {
  readonly path: string;
  readonly hint: string;

  constructor(path: string, message: string, hint = 'check the ref out elsewhere, and compare against that folder') {
    super(message);
    this.path = path;
    this.hint = hint;
  }
}

export interface Found extends TreeEntry {
  /** Where the entry would be on disk, with no link on the way. */
  readonly path: string;
  /** The repository that holds the entry. `top` is that repository's top folder. */
  readonly git: Git;
  readonly top: string;
}

/** The most links that are followed in one path, which is as many as Linux follows. */
const MOST_LINKS = 40;
/** How much of a commit's hash a message shows. */
const SHORT_HASH_LENGTH = 12;

export class Commit implements Volume {
  readonly #top: Found;
  readonly #folders = new Map<string, Map<string, Found>>();

  constructor(git: Git, commit: string) {
    const top = git.findTop();
    this.#top = { kind: 'folder', object: commit, size: 0, path: top, git, top };
  }

  #enterSubmodule(module: Found): Found {
    const { path, git, top } = module;
    const store = existsSync(join(path, '.git')) ? path : git.findSubmoduleStore(displayPath(top, path));
    const hint = 'run `git submodule update --init`, and fetch that commit in it';
    const inner = existsSync(store) && (store === path ? new Git(path) : Git.openStore(store));
    if (!inner || !inner.commitOf(module.object))
      throw new Unreadable(
        path,
        `is a submodule whose commit ${module.object.slice(0, SHORT_HASH_LENGTH)} is not here`,
        hint,
      );
    return { ...module, git: inner, top: path };
  }

  #entriesOf(folder: Found): Map<string, Found> {
    if (!this.#folders.has(folder.path)) {
      const { git, top, object, path } = folder.kind === 'submodule' ? this.#enterSubmodule(folder) : folder;
      const entries = [...git.readTree(object)];
      this.#folders.set(
        path,
        new Map(entries.map(([name, each]) => [name, { ...each, path: join(path, name), git, top }])),
      );
    }
    return this.#folders.get(folder.path)!;
  }

  /**
   * Finds what is at a path that has no link on its way. Above the repository there are only the folders that lead to
   * it.
   */
  #findEntry(path: string): Found | undefined {
    if (isWithin(path, this.#top.path)) return { ...this.#top, path };
    const parent =
      dirname(path) !== path && isWithin(this.#top.path, path) ? this.#findEntry(dirname(path)) : undefined;
    return parent && parent.kind !== 'file' ? this.#entriesOf(parent).get(parse(path).base) : undefined;
  }

  /** Returns where a path ends up after its links, whether or not the commit has anything there. */
  #followLinks(path: string): string {
    let reached = parse(path).root;
    const steps = relative(reached, path).split(sep);
    for (let links = 0; steps.length > 0;) {
      const next = join(reached, steps.shift()!);
      const entry = this.#findEntry(next);
      if (!entry) return join(next, ...steps);
      if (entry.kind !== 'link') reached = next;
      else {
        links++;
        if (links > MOST_LINKS) return next;
        const target = entry.git.readBlobs([entry])[0]!.toString();
        if (isAbsolute(target)) reached = resolve(parse(target).root);
        steps.unshift(...target.slice(parse(target).root.length).split('/'));
      }
    }
    return reached;
  }

  /** Finds what is at `path`, if anything, after following links. */
  find(path: string): Found | undefined {
    const real = this.#followLinks(path);
    const found = isWithin(this.#top.path, real) ? this.#findEntry(real) : undefined;
    return found?.kind === 'link' ? undefined : found;
  }

  get(path: string): Found {
    const found = this.find(path);
    const real = this.#followLinks(path);
    if (found) return found;
    if (!isWithin(this.#top.path, real))
      throw new Unreadable(path, 'leads out of the repository, where git keeps no history');
    const where = `leads to ${displayPath(this.#top.path, real)}, which`;
    throw new Unreadable(path, `${real === path ? '' : `${where} `}is not in the commit`);
  }

  realPath(path: string): string {
    return this.get(path).path;
  }

  list(folder: string): { name: string; isFolder: boolean }[] {
    const found = this.get(folder);
    if (found.kind === 'file') throw new Unreadable(folder, 'is not a folder');
    return [...this.#entriesOf(found)].map(([name, entry]) => {
      const target = entry.kind === 'link' ? this.find(entry.path) : entry;
      // A link to a folder that only the disk has must not pass for a file of no interest.
      return { name, isFolder: target ? target.kind !== 'file' : isFolderOnDisk(this.#followLinks(entry.path)) };
    });
  }

  /** Reads the content of each file, with one call of git for each repository. */
  read(files: readonly Found[]): Buffer[] {
    const contents = new Map<Found, Buffer>();
    for (const git of new Set(files.map((file) => file.git))) {
      const own = files.filter((file) => file.git === git);
      git.readBlobs(own).forEach((content, index) => contents.set(own[index]!, content));
    }
    return files.map((file) => contents.get(file)!);
  }
}
