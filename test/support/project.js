import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, check, formatDiagnostic } from 'actiongen';
import { buildSync } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/generator/cli.cjs');

export const COMPILERS = {
  oldest: join(ROOT, 'test/support/compilers/node_modules/typescript-oldest/bin/tsc'),
  current: join(ROOT, 'node_modules/typescript/bin/tsc'),
  newest: join(ROOT, 'test/support/compilers/node_modules/typescript-newest/bin/tsc'),
};

const STRICTEST = {
  strict: true,
  module: 'nodenext',
  target: 'es2022',
  lib: ['es2023', 'dom'],
  types: [],
  declaration: true,
  skipDefaultLibCheck: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noFallthroughCasesInSwitch: true,
  allowUnreachableCode: false,
};

/** A scratch folder. In a linked one, `actiongen` is this checkout. */
export class Project {
  constructor(files = {}, { linked = true } = {}) {
    this.dir = fs.mkdtempSync(join(process.env.ACTIONGEN_SCRATCH, linked ? 'linked/p-' : 'p-'));
    for (const [path, content] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
      if (content !== undefined) this.write(path, content);
    }
  }

  path(path) {
    return join(this.dir, path);
  }
  /** A folder of this project as a project of its own. */
  below(path) {
    return Object.assign(Object.create(Project.prototype), { dir: this.path(path) });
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

  /** The content of every file below a folder, by path. */
  snapshot(folder = '.') {
    const entries = fs
      .readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile());
    const paths = entries.map((entry) => relative(this.dir, join(entry.parentPath, entry.name))).sort();
    return Object.fromEntries(paths.map((path) => [path, this.read(path)]));
  }

  spawn(command, args, options) {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: this.dir,
      encoding: 'utf8',
      timeout: 200_000,
      maxBuffer: 1 << 28,
      ...options,
    });
    return { status, stdout, stderr, text: stdout + stderr };
  }

  /** Runs a command that has to succeed, and gives what it printed. */
  must(command, args, options) {
    const { status, stdout, text } = this.spawn(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${text}`);
    return stdout;
  }

  node(...args) {
    return this.spawn(process.execPath, args);
  }
  cli(...args) {
    return this.node(CLI, ...args);
  }
  script(code) {
    return this.write('script.mjs', code).node('script.mjs');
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

  /** Compiles every TypeScript file where it lies, and gives the errors. */
  compile(options = {}, compiler = 'current') {
    this.write('tsconfig.test.json', JSON.stringify({ compilerOptions: { ...STRICTEST, ...options } }));
    const { status, text } = this.node(COMPILERS[compiler], '-p', 'tsconfig.test.json');
    return status === 0 ? '' : text || `tsc exited with ${status}`;
  }

  /** Loads the generated code without checking its types, which is many times quicker than `compile`. */
  load(entry = 'generated/index.ts') {
    const outfile = fs.mkdtempSync(this.path('.bundle-')) + '/index.mjs';
    buildSync({
      entryPoints: [this.path(entry)],
      outfile,
      bundle: true,
      packages: 'external',
      format: 'esm',
      target: 'node20',
      logLevel: 'silent',
    });
    return import(pathToFileURL(outfile).href);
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
