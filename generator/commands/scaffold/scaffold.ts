import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Options, Result } from '../../api.js';
import { sortedUnique } from '../../diagnostics/diagnostic.js';
import { Findings } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { classesOf } from '../../model/queries.js';
import { createUserFile, replaceUserFile } from '../../output/user-file.js';
import { mustStop, runBuild, toResult } from '../build/build.js';
import { loadProject } from '../project.js';
import { createSource, newClassFile } from './create.js';
import { extendSource } from './extend.js';
import { extendedCppFiles, newCppFiles } from './native.js';
import { reportOrphans } from './requirements.js';
import { Survey } from './survey.js';

export interface Edit {
  /** Absolute, and relative to the project. */
  readonly file: string;
  readonly path: string;
  /** Missing for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

function planEdits(survey: Survey): Edit[] {
  const { config, library, findings, implementations } = survey;
  if (findings.failed) return [];
  for (const each of implementations) reportOrphans(each, findings);

  const extended = [...new Set(implementations.map(({ source }) => source))].flatMap((source) => {
    const after = extendSource(survey, source);
    return after ? { file: source.file, path: source.path, before: readFileSync(source.file), after } : [];
  });
  const unimplemented = classesOf(library).filter((definition) => survey.implementationsOf(definition).length === 0);
  const sources = unimplemented.map((each) => ({
    file: newClassFile(config, each),
    content: createSource(survey, each),
  }));
  const created = [...sources, ...newCppFiles(survey)].map(({ file, content }) => ({
    file,
    path: displayPath(config.root, file),
    before: undefined,
    after: Buffer.from(content),
  }));
  const extendedCpp = extendedCppFiles(survey).map(({ path, after }) => {
    const file = join(config.root, path);
    return { file, path, before: readFileSync(file), after };
  });
  return [...extended, ...extendedCpp, ...created];
}

export interface ScaffoldResult extends Pick<Result, 'ok' | 'diagnostics'> {
  /** What was written or, in a dry run, would be. */
  readonly edits: readonly Edit[];
}

/** Writes what the project's classes lack, after building so that the result compiles. A dry run writes nothing at all. */
export async function scaffold(options: Options, dryRun: boolean): Promise<ScaffoldResult> {
  const findings = new Findings();
  const config = loadConfig(options, findings);
  const library = loadProject(config, findings)?.library;
  let planned: Edit[] = [];
  try {
    if (library) planned = planEdits(new Survey(config, library, findings));
  } catch (error) {
    const { path } = error as NodeJS.ErrnoException;
    if (!path) throw error;
    findings.addSystemError('cannot-read', displayPath(config.root, path), error);
  }
  if (mustStop(config, findings)) return { ...toResult(config, findings), edits: [] };
  if (dryRun) return { ...toResult(config, findings), edits: planned };

  const built = await runBuild(options);
  const edits: Edit[] = [];
  for (const edit of built.ok ? planned : []) {
    try {
      (edit.before ? replaceUserFile : createUserFile)(edit.file, edit.after);
      edits.push(edit);
    } catch (error) {
      findings.addSystemError('cannot-write', edit.path, error);
    }
  }
  const { ok, diagnostics } = toResult(config, findings);
  return { ok: ok && built.ok, diagnostics: sortedUnique([...diagnostics, ...built.diagnostics]), edits };
}
