import { existsSync, readFileSync } from 'node:fs';
import type { Options, Result } from '../api.js';
import { mustStop, runBuild, toResult } from '../build.js';
import { tidy } from '../diagnostics/diagnostic.js';
import { Findings } from '../diagnostics/findings.js';
import { type Config, loadConfig } from '../load/config.js';
import { displayPath } from '../load/files.js';
import type { Class, Library } from '../model/model.js';
import { classesOf, lineage } from '../model/queries.js';
import { loadProject } from '../project.js';
import { createUserFile, replaceUserFile } from '../write/user-file.js';
import { createSource, newClassFile } from './create.js';
import { extendSource, presentMembers, reportOrphans } from './extend.js';
import { findImplementations } from './sources.js';

export interface Edit {
  /** Absolute, and relative to the project. */
  readonly file: string;
  readonly path: string;
  /** Missing for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

function planEdits(config: Config, library: Library, findings: Findings): Edit[] {
  const implementations = findImplementations(config, library, findings);
  if (findings.failed) return [];
  for (const each of implementations) reportOrphans(each, findings);
  // A threaded class is given a `module` if it has none.
  const hasModule = (definition: Class): boolean =>
    definition.threaded.length > 0 ||
    implementations.some((each) => each.definition === definition && presentMembers(each).has('static module'));
  const baseHasModule = ({ base }: Class): boolean => !!base && lineage(base).some(hasModule);

  const extended = [...new Set(implementations.map(({ source }) => source))].flatMap((source) => {
    const after = extendSource(
      config,
      library,
      source,
      implementations.filter((each) => each.source === source),
      baseHasModule,
    );
    return after ? { file: source.file, path: source.path, before: readFileSync(source.file), after } : [];
  });
  const implemented = new Set(implementations.map(({ definition }) => definition));
  const created = classesOf(library)
    .filter((each) => !implemented.has(each))
    .map((definition) => {
      const file = newClassFile(config, definition);
      const path = displayPath(config.root, file);
      if (existsSync(file)) {
        const hint = `move the file, or give it a class that extends ${definition.name}Mixin(…)`;
        findings.add(
          'cannot-scaffold',
          definition.at,
          `${definition.name} has no implementation, and ${path} holds something else`,
          { hint },
        );
      }
      return {
        file,
        path,
        before: undefined,
        after: Buffer.from(
          createSource(config, library, definition, implementations, baseHasModule(definition), findings),
        ),
      };
    });
  return [...extended, ...created];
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
    if (library) planned = planEdits(config, library, findings);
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
  return { ok: ok && built.ok, diagnostics: tidy([...diagnostics, ...built.diagnostics]), edits };
}
