// Reads the project's own source files.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Project, type SourceFile, ts } from 'ts-morph';
import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { listFiles, type Unsaved } from '../../frontend/load/files.js';
import type { Source } from '../../model/tree.js';
import { readExisting } from '../../output/plan.js';
import { isGenerated } from '../../targets/header.js';

/** One of the user's files. */
export interface UserSource extends Source {
  /** The file's absolute path. */
  readonly file: string;
  /**
   * How the file was decoded. One that is not UTF-8 is read byte for character, so that it can be written back as it
   * was.
   */
  readonly encoding: 'utf8' | 'latin1';
  /** The file's byte-order mark, if any, which `text` does not include. */
  readonly mark: string;
  readonly typed: boolean;
  readonly tree: SourceFile;
}

const TYPESCRIPT = /(?<!\.d)\.[cm]?tsx?$/;
const JAVASCRIPT = /\.[cm]?jsx?$/;
/** Matches the paths that are not read: hidden folders, and JavaScript where compilers put it. */
const SKIPPED = /(?:^|\/)\.|^(?:dist|build|out|coverage)\/.*jsx?$/;
/** Matches a file that may have a class of interest, or pass one on. */
const MAY_MATTER = /Mixin|Native|\bextends\b|\bexport\s*[*{]/;

/** UTF-16 has a zero among this many bytes at its start, which hold a byte-order mark and one ASCII character. */
const UTF16_PROBE_BYTES = 4;

function parseSource(project: Project, root: string, path: string, bytes: Buffer): UserSource {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const whole = bytes.toString(encoding);
  const mark = whole.startsWith('\ufeff') ? '\ufeff' : '';
  const text = whole.slice(mark.length);
  return {
    path,
    text,
    file: join(root, path),
    encoding,
    mark,
    typed: TYPESCRIPT.test(path),
    tree: project.createSourceFile(path, text),
  };
}

/**
 * Reads the `paths` of the project's tsconfig.json and of those that it extends, with `root` as the top of the file
 * system.
 */
function pathsOf(root: string): Record<string, string[]> {
  const file = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json']
    .map((name) => join(root, name))
    .filter((each) => existsSync(each));
  const host = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: existsSync,
    readFile: readExisting,
  };
  const entries = file.flatMap((each) => {
    const { options } = ts.parseJsonConfigFileContent(ts.readConfigFile(each, readExisting).config ?? {}, host, root);
    // `baseUrl` is deprecated, and still in many projects.
    const baseUrl = options['baseUrl'] as string | undefined;
    const base = baseUrl ?? (options['pathsBasePath'] as string | undefined) ?? root;
    const paths: Record<string, string[]> = { ...(baseUrl && { '*': ['*'] }), ...options.paths };
    return Object.entries(paths).map(([alias, targets]) => [
      alias,
      targets.map((target) => `/${displayPath(root, resolve(base, target))}`),
    ]);
  });
  return Object.fromEntries(entries) as Record<string, string[]>;
}

export interface SourceHooks {
  readonly unsaved?: Unsaved | undefined;
  /** Is called with each file's text before it is parsed. */
  readonly onSource?: (text: string) => void;
}

/**
 * Reads the files that may hold or pass on a class. One that cannot be edited is an error if it names one of `mixins`.
 */
export function readSources(
  root: string,
  mixins: ReadonlySet<string>,
  log: DiagnosticLog,
  { unsaved, onSource }: SourceHooks,
): UserSource[] {
  // Only these files are in the program, so a project that does not compile yet can still be scaffolded.
  const compilerOptions = {
    allowJs: true,
    noLib: true,
    paths: pathsOf(root),
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions });
  // The compiler needs package.json to resolve the specifiers in its `imports`.
  project.getFileSystem().writeFileSync('/package.json', readExisting(join(root, 'package.json')) ?? '{}');
  const refuse = (path: string, text: string, why: string, hint: string): void => {
    if (text.match(/\w+(?:Mixin|Native)\b/g)?.some((name) => mixins.has(name)))
      log.add('cannot-scaffold', wholeFile(path), `${path} ${why}`, { hint });
  };

  const paths = listFiles(root, (name) => TYPESCRIPT.test(name) || JAVASCRIPT.test(name)).filter(
    (path) => !SKIPPED.test(path),
  );
  const sources = paths.flatMap((path) => {
    const open = unsaved?.get(join(root, path));
    const bytes = open === undefined ? readFileSync(join(root, path)) : Buffer.from(open);
    const text = bytes.toString();
    if (bytes.subarray(0, UTF16_PROBE_BYTES).includes(0)) {
      refuse(path, text.replaceAll('\0', ''), 'is UTF-16, which cannot be edited', 'save it as UTF-8');
      return [];
    }
    if (!MAY_MATTER.test(text) || isGenerated(path, text)) return [];
    onSource?.(text);
    return parseSource(project, root, path, bytes);
  });
  return sources.flatMap((source) => {
    const { path, text, tree } = source;
    if (project.getProgram().getSyntacticDiagnostics(tree).length === 0) return source;
    refuse(path, text, 'has a syntax error, so its classes cannot be told', 'mend it, and scaffold again');
    return [];
  });
}
