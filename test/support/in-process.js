// Scratch projects that start no process, for the unit tests. project.js adds the command and the compilers.
import fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, check, formatDiagnostic } from 'actiongen';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A scratch folder. In a linked one, `actiongen` is this checkout. */
export class Project {
  constructor(files = {}, { linked = true } = {}) {
    this.dir = fs.mkdtempSync(join(process.env.ACTIONGEN_SCRATCH, linked ? 'linked/p-' : 'p-'));
    this.writeAll({ 'package.json': '{ "type": "module" }', ...files });
  }

  path(path) {
    return join(this.dir, path);
  }
  /** A folder of this project as a project of its own. */
  below(path) {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), { dir: this.path(path) });
  }

  has(path) {
    return fs.existsSync(this.path(path));
  }
  read(path) {
    return fs.readFileSync(this.path(path), 'utf8');
  }
  remove(path) {
    fs.rmSync(this.path(path), { recursive: true });
  }

  write(path, content) {
    fs.mkdirSync(dirname(this.path(path)), { recursive: true });
    fs.writeFileSync(this.path(path), content);
    return this;
  }

  writeAll(files) {
    for (const [path, content] of Object.entries(files)) if (content !== undefined) this.write(path, content);
    return this;
  }

  /** The content of every file below a folder, by path. */
  snapshot(folder = '.') {
    const entries = fs
      .readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile());
    const paths = entries.map((entry) => relative(this.dir, join(entry.parentPath, entry.name))).sort();
    return Object.fromEntries(paths.map((path) => [path, this.read(path)]));
  }

  build(options) {
    return build({ cwd: this.dir, ...options });
  }
  check(options) {
    return check({ cwd: this.dir, ...options });
  }
  import(path) {
    return import(pathToFileURL(this.path(path)).href);
  }

  async built(options) {
    const { ok, diagnostics } = await this.build(options);
    if (!ok) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
    return this;
  }

  /** Loads the generated code, which Vitest transforms. A module that has been loaded is not read again. */
  load(entry = 'generated/index.ts') {
    return this.import(entry);
  }
}

/** What one IDL file generates, loaded. */
export async function generate(idl) {
  return (await new Project({ 'idl/a.yaml': idl }).built()).load();
}

/** `a.yaml:2:3 code` for each diagnostic. */
export const brief = (diagnostics) =>
  diagnostics.map(({ file, line, column, code }) => `${file.replace('idl/', '')}:${line}:${column} ${code}`);

export const nextCycle = () => new Promise((resolve) => setImmediate(resolve));
