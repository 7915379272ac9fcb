// The open files, and the projects that they belong to.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { ancestorsOf, isWithin } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { CONFIG_NAMES, isFolderOnDisk } from '../../frontend/load/files.js';
import { Project } from './project.js';

/**
 * How far below a workspace's folder projects are looked for. One that lies deeper is found when a file of it is
 * opened.
 */
const DEEPEST = 6;

export const isRoot = (folder: string): boolean =>
  CONFIG_NAMES.some((name) => existsSync(join(folder, name))) || isFolderOnDisk(join(folder, 'idl'));

export const isYaml = (file: string): boolean => /\.ya?ml$/i.test(file);

function findRoots(folder: string, depth = 0): string[] {
  try {
    const inner = (depth < DEEPEST ? readdirSync(folder, { withFileTypes: true }) : [])
      .filter((entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name))
      .flatMap(({ name }) => findRoots(join(folder, name), depth + 1));
    return isRoot(folder) ? [folder, ...inner] : inner;
  } catch {
    // A folder that cannot be read holds nothing for us.
    return [];
  }
}

export class Workspace {
  readonly unsaved = new Map<string, string>();
  readonly #projects = new Map<string, Project>();
  /** The workspace's folders. Undefined until the client names one, and every project then counts as inside. */
  #folders: Set<string> | undefined;

  #getProject(root: string): Project {
    if (!this.#projects.has(root)) this.#projects.set(root, new Project(root, this.unsaved));
    return this.#projects.get(root)!;
  }

  /** Notes the unsaved text of a file. With no text, the file has been closed. */
  edit(file: string, text: string | undefined): void {
    // It may belong to a project beside it that is new.
    if (isYaml(file) && !this.unsaved.has(file) && !this.projectOf(file)) this.findProjects();
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, text);
    if (isYaml(file)) for (const project of this.#projects.values()) project.forgetAnalysis();
    if (text === undefined) this.#dropUnused();
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    for (const folder of removed) this.#folders?.delete(folder);
    if (added.length > 0) this.#folders = new Set([...(this.#folders ?? []), ...added]);
    this.#dropUnused();
    this.findProjects();
  }

  /** Whether a project lies in one of the workspace's folders, or around one. */
  #isInside(root: string): boolean {
    return !this.#folders || [...this.#folders].some((folder) => isWithin(folder, root) || isWithin(root, folder));
  }

  /** Forgets each project outside the workspace that has no definition or config open. */
  #dropUnused(): void {
    const outside = [...this.#projects.values()].filter(({ root }) => !this.#isInside(root));
    if (outside.length === 0) return;
    const used = new Set([...this.unsaved.keys()].filter(isYaml).map((file) => this.projectOf(file)));
    for (const project of outside) if (!used.has(project)) this.#projects.delete(project.root);
  }

  has(project: Project): boolean {
    return this.#projects.get(project.root) === project;
  }

  /** Lists the projects in the workspace: those that a search of its folders finds, and those that are known already. */
  findProjects(): Project[] {
    const known = [...this.#projects.keys()].filter((root) => this.#isInside(root));
    const roots = new Set([...known, ...[...(this.#folders ?? [])].flatMap((folder) => findRoots(folder))]);
    return [...roots].filter(isRoot).map((root) => this.#getProject(root));
  }

  /**
   * Finds a file's project: the nearest above it that reads it or, as a config may name folders outside its own, any
   * known one that does. A config, and code that none reads, belong to the nearest.
   */
  projectOf(file: string): Project | undefined {
    const roots = ancestorsOf(dirname(file)).filter(isRoot);
    const reads = (root: string): boolean => {
      const { idl, out } = loadConfig({ cwd: root }, new DiagnosticLog(), this.unsaved);
      return isWithin(isYaml(file) ? idl : out, file);
    };
    const known = [...roots, ...this.#projects.keys()];
    const root = CONFIG_NAMES.includes(basename(file))
      ? roots[0]
      : (known.find(reads) ?? (isYaml(file) ? undefined : roots[0]));
    return root === undefined ? undefined : this.#getProject(root);
  }
}
