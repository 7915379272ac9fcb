// What `init` can tell of how a project runs its code, and the config that suits it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { listFiles, readJson } from '../../frontend/load/files.js';
import { type Manifest, mergeDependencies } from './manifest.js';

export interface Toolchain {
  readonly hasCode: boolean;
  readonly usesJest: boolean;
  /** Whether the project is CommonJS with no compiler. */
  readonly isPlainCommonJs: boolean;
  /** Whether the project has a test runner, which would try to run a test that is written for Node's own. */
  readonly hasTests: boolean;
  /** Whether the project's compiler would fail on the example, or Node on what the compiler makes of it. */
  readonly refusesExample: boolean;
  /** The lines of `actiongen.yaml` that the project needs. */
  readonly settings: readonly string[];
}

/** How many source files are read, which is enough to tell CommonJS from ES modules that a bundler reads. */
const FILES_READ = 50;

/** Whether a script has Node run TypeScript with no loader to compile it, as `node --watch src/main.ts` does. */
const runsTypeScript = (script: string): boolean =>
  /--experimental-(?:strip|transform)-types/.test(script) ||
  (/\bnode\s[^&|;]*\.[cm]?ts\b/.test(script) && !/--(?:import|loader|require)\b|\s-r\s/.test(script));

export function detectToolchain(root: string): Toolchain {
  const names = existsSync(root) ? readdirSync(root) : [];
  const code = names.length > 0 ? listFiles(root, (name) => /\.[cm]?[jt]sx?$/.test(name)) : [];
  const manifest = readJson(join(root, 'package.json')) as Manifest;
  const dependencies = mergeDependencies(manifest);
  // The file is searched and not parsed, as it may have comments.
  const tsconfig = names.includes('tsconfig.json') ? readFileSync(join(root, 'tsconfig.json'), 'utf8') : undefined;

  const usesJest =
    'jest' in manifest ||
    ['jest', 'ts-jest'].some((name) => name in dependencies) ||
    names.some((name) => name.startsWith('jest.config.'));
  const usesTypeScript =
    tsconfig !== undefined ||
    code.some((name) => /\.[cm]?tsx?$/.test(name)) ||
    ['typescript', 'ts-jest', '@babel/preset-typescript'].some((name) => name in dependencies);
  const stripsTypes =
    Object.values(manifest.scripts ?? {}).some((script) => runsTypeScript(String(script))) ||
    /^(?!\s*\/[/*]).*"(?:allowImportingTsExtensions|rewriteRelativeImportExtensions)"\s*:\s*true/m.test(tsconfig ?? '');
  const isCommonJs = manifest.type === 'commonjs' || (manifest.type === undefined && (code.length > 0 || usesJest));

  const callsRequire = (name: string): boolean =>
    /\brequire\(|\bexports\b/.test(readFileSync(join(root, name), 'utf8'));

  const isPlainCommonJs = isCommonJs && !usesTypeScript && (usesJest || code.slice(0, FILES_READ).some(callsRequire));

  const readOption = (name: string): string | undefined =>
    new RegExp(`^(?!\\s*/[/*]).*"${name}"\\s*:\\s*"([^"]*)"`, 'm').exec(tsconfig ?? '')?.[1];
  const isJestOnly =
    usesJest && !isCommonJs && tsconfig !== undefined && !/^node(?:next|\d+)$/i.test(readOption('module') ?? '');
  const written = readOption('rootDir') ?? (readOption('outDir') && names.includes('src') ? 'src' : '.');
  const rootDir = /^[\w./-]+$/.test(written) ? posix.join(written, '.') : '.';
  const hasOwnRoot = !rootDir.startsWith('.') && !posix.isAbsolute(rootDir);

  const settings = hasOwnRoot
    ? [`out: ${rootDir}/generated # beside the sources, so that tsc's output stays where it is`]
    : [];
  if (stripsTypes) settings.push('importExtension: ts # Node runs the .ts files as they are');
  else if (isPlainCommonJs) settings.push('emit: cjs # the project is CommonJS, and has no compiler');
  else if (isCommonJs) settings.push('importExtension: none # in CommonJS, Jest and ts-node do not take .js for .ts');
  else if (isJestOnly) settings.push('importExtension: none # Jest does not take .js for .ts');

  const testScript = String(manifest.scripts?.['test'] ?? '');
  return {
    hasCode: code.length > 0,
    usesJest,
    isPlainCommonJs,
    hasTests: usesJest || 'vitest' in dependencies || !/^$|no test specified|^actiongen build &&/.test(testScript),
    refusesExample: (isJestOnly && !stripsTypes) || (hasOwnRoot && rootDir !== 'src'),
    settings,
  };
}
