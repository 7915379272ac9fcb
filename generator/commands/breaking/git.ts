// Runs git. No shell is involved, and the work tree is not touched.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';

/** What git said when it failed. */
export class GitError extends Error {}

export interface TreeEntry {
  readonly kind: 'folder' | 'file' | 'link' | 'submodule';
  readonly object: string;
  readonly size: number;
}

const KINDS: Readonly<Record<string, TreeEntry['kind']>> = { '040000': 'folder', 120000: 'link', 160000: 'submodule' };

/** Matches the variables that tell a hook where its repository is, which mislead git in any other folder. */
const LOCATION = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/;
const copyEnvWithoutLocation = (): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATION.test(name)));

/** Git, as run in one folder. */
export class Git {
  readonly #cwd: string;
  readonly #env: NodeJS.ProcessEnv;

  constructor(cwd: string, env = copyEnvWithoutLocation()) {
    this.#cwd = cwd;
    this.#env = env;
  }

  /**
   * Returns git for the repository that a project is in: the one around it, unless the environment names one in full.
   */
  static openProject(root: string): Git {
    const { GIT_DIR = '', GIT_WORK_TREE = '' } = process.env;
    const found = new Git(root);
    const named = new Git(root, process.env);
    if (isAbsolute(GIT_DIR) && isAbsolute(GIT_WORK_TREE)) return named;
    return !GIT_DIR || found.#spawn(['rev-parse']).status === 0 ? found : named;
  }

  /** Returns git for a submodule's own store, whose work tree may be gone. */
  static openStore(store: string): Git {
    return new Git(store, { ...copyEnvWithoutLocation(), GIT_DIR: store, GIT_WORK_TREE: store });
  }

  #spawn(args: readonly string[], input = ''): ReturnType<typeof spawnSync> {
    return spawnSync('git', args, { cwd: this.#cwd, env: this.#env, input, maxBuffer: Infinity });
  }

  /**
   * Runs git and returns its output, or throws a `GitError`. An exit code of 1 with no message is no failure, but git's
   * way to say no.
   */
  #run(args: readonly string[], input?: string): Buffer {
    const { status, error, stdout, stderr } = this.#spawn(args, input);
    const said = String(stderr ?? '').trim();
    if (status === 0 || (status === 1 && !said)) return stdout as Buffer;
    throw new GitError(said ? `git says: ${said.replace(/\s+/g, ' ')}` : `git cannot be run: ${error?.message}`);
  }

  #readLine(...args: string[]): string {
    return this.#run(args)
      .toString()
      .replace(/\r?\n$/, '');
  }

  /** Returns the commit that `ref` names. Empty if there is none. */
  commitOf(ref: string): string {
    return this.#readLine('rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`);
  }

  findTop(): string {
    return realpathSync(this.#readLine('rev-parse', '--show-toplevel'));
  }

  /** Finds where git keeps the submodule at `path`, even after it has left the work tree. */
  findSubmoduleStore(path: string): string {
    return resolve(this.#cwd, this.#readLine('rev-parse', '--git-path', `modules/${path}`));
  }

  /** Reads the entries of a tree, or of a commit's top, by name. */
  readTree(object: string): Map<string, TreeEntry> {
    const lines = this.#run(['ls-tree', '--full-tree', '-l', '-z', object]).toString().split('\0').slice(0, -1);
    return new Map(
      lines.map((line) => {
        const [, mode = '', id = '', size, name = ''] = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(line)!;
        return [name, { kind: KINDS[mode] ?? 'file', object: id, size: Number(size) }];
      }),
    );
  }

  /** Reads the content of each file, in one call of git. */
  readBlobs(files: readonly TreeEntry[]): Buffer[] {
    const output = this.#run(['cat-file', '--batch'], files.map(({ object }) => `${object}\n`).join(''));
    let offset = 0;
    return files.map(({ object, size }) => {
      const start = output.indexOf('\n', offset) + 1;
      const heading = output.toString('utf8', offset, start).trim();
      if (heading !== `${object} blob ${size}`) throw new GitError(`git says: ${heading}`);
      offset = start + size + 1;
      return output.subarray(start, start + size);
    });
  }

  /** Lists those of the files in this folder that git ignores. Outside a repository there are none. */
  listIgnored(names: readonly string[]): string[] {
    const { stdout } = this.#spawn(['check-ignore', '--stdin', '-z'], names.map((name) => `./${name}\0`).join(''));
    return String(stdout ?? '')
      .split('\0')
      .slice(0, -1);
  }
}
