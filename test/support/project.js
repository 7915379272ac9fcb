// Scratch projects that run the built command, Node and the compilers, for the end-to-end tests.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { Project as InProcessProject, ROOT } from './in-process.js';

export { brief, nextCycle, ROOT } from './in-process.js';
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

export class Project extends InProcessProject {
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

  /** Compiles every TypeScript file where it lies, and gives the errors. The newest compiler is by far the quickest. */
  compile(options = {}, compiler = 'newest') {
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
