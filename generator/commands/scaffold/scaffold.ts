import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Options, Result } from '../../api.js';
import { sortDiagnostics } from '../../diagnostics/diagnostic.js';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { classesOf } from '../../model/queries.js';
import { createUserFile, replaceUserFile } from '../../output/user-file.js';
import { mustStop, runBuild, toResult } from '../build/build.js';
import { runWithinHeap } from '../heap/isolate.js';
import type { Hooks } from '../hooks.js';
import { loadProject } from '../project.js';
import { createSource, newClassPathOf } from './create.js';
import { extendSource } from './extend.js';
import { createCppFiles, extendCppFiles } from './native.js';
import { reportOrphans } from './requirements.js';
import { Survey } from './survey.js';

export interface Edit {
  /** The file's absolute path. `path` is relative to the project. */
  readonly file: string;
  readonly path: string;
  /** The file's content before the edit. Missing for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

function planEdits(survey: Survey): Edit[] {
  const { config, library, log, implementations } = survey;
  if (log.failed) return [];
  for (const each of implementations) reportOrphans(each, log);

  const extended = [...new Set(implementations.map(({ source }) => source))].flatMap((source) => {
    const after = extendSource(survey, source);
    return after ? { file: source.file, path: source.path, before: readFileSync(source.file), after } : [];
  });
  const unimplemented = classesOf(library).filter((definition) => survey.implementationsOf(definition).length === 0);
  const sources = unimplemented.map((each) => ({
    file: newClassPathOf(config, each),
    content: createSource(survey, each),
  }));
  const created = [...sources, ...createCppFiles(survey)].map(({ file, content }) => ({
    file,
    path: displayPath(config.root, file),
    before: undefined,
    after: Buffer.from(content),
  }));
  const extendedCpp = extendCppFiles(survey).map(({ path, after }) => {
    const file = join(config.root, path);
    return { file, path, before: readFileSync(file), after };
  });
  return [...extended, ...extendedCpp, ...created];
}

export interface ScaffoldResult extends Pick<Result, 'ok' | 'diagnostics'> {
  /** What was written or, in a dry run, would be. */
  readonly edits: readonly Edit[];
}

export interface ScaffoldOptions extends Options {
  /** Whether to write nothing at all. */
  readonly dryRun?: boolean | undefined;
}

export async function scaffoldInProcess(options: ScaffoldOptions, hooks: Hooks): Promise<ScaffoldResult> {
  const log = new DiagnosticLog();
  const config = loadConfig(options, log);
  const library = loadProject(config, log, hooks)?.library;
  let planned: Edit[] = [];
  try {
    if (library) planned = planEdits(new Survey(config, library, log, hooks));
  } catch (error) {
    const { path } = error as NodeJS.ErrnoException;
    if (!path) throw error;
    log.addSystemError('cannot-read', displayPath(config.root, path), error);
  }
  if (mustStop(config, log)) return { ...toResult(config, log), edits: [] };
  if (options.dryRun) return { ...toResult(config, log), edits: planned };

  const built = await runBuild(options);
  const edits: Edit[] = [];
  for (const edit of built.ok ? planned : []) {
    try {
      (edit.before ? replaceUserFile : createUserFile)(edit.file, edit.after);
      edits.push(edit);
    } catch (error) {
      log.addSystemError('cannot-write', edit.path, error);
    }
  }
  const { ok, diagnostics } = toResult(config, log);
  return { ok: ok && built.ok, diagnostics: sortDiagnostics([...diagnostics, ...built.diagnostics]), edits };
}

/** Writes what the project's classes lack, after building so that the result compiles. */
export const scaffold = async (options: ScaffoldOptions): Promise<ScaffoldResult> => ({
  edits: [],
  ...(await runWithinHeap({ command: 'scaffold', options }, {}, (bounded) => scaffoldInProcess(options, bounded))),
});
