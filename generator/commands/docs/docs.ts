import { resolve } from 'node:path';
import type { Options, Result } from '../../api.js';
import { Findings } from '../../diagnostics/findings.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { nearestManifest } from '../../frontend/load/manifest.js';
import { loadProject } from '../../frontend/project.js';
import { applyPlan } from '../../output/apply.js';
import { ownerOf } from '../../output/owner.js';
import { planChanges } from '../../output/plan.js';
import { addHeader } from '../../targets/header.js';
import { Manual } from '../../targets/manual/manual.js';
import { markdownFiles } from '../../targets/manual/markdown.js';
import { overviewPages } from '../../targets/manual/overviews.js';
import { definitionPage } from '../../targets/manual/pages.js';
import { siteFiles } from '../../targets/manual/site.js';
import { mustStop, reportDifferences, toResult } from '../build/build.js';

export interface DocsOptions extends Options {
  readonly html?: boolean | undefined;
  /** Also cover what is in scope but not used. */
  readonly all?: boolean | undefined;
  /** Compare, and write nothing. */
  readonly check?: boolean | undefined;
}

/** Named after the nearest package. */
function titleOf(folder: string): string {
  const { name } = nearestManifest(folder);
  return typeof name === 'string' ? `${name} reference` : 'Reference';
}

/** Writes a project's reference manual. Here `out` is the manual's folder, and the config's has no bearing on it. */
export function writeDocs(options: DocsOptions): Result {
  const findings = new Findings();
  const config = loadConfig(options, findings);
  const library = loadProject(config, findings)?.library;
  if (!library || mustStop(config, findings)) return toResult(config, findings);

  const { root, idl } = config;
  const title = titleOf(root);
  const manual = new Manual(library, options.html ? 'html' : 'md', options.all ?? false);
  const pages = [...overviewPages(manual, title), ...manual.declarations.map((each) => definitionPage(manual, each))];
  const maker = options.html ? 'actiongen docs (HTML)' : 'actiongen docs';
  const origin = `${displayPath(root, idl)}/`;
  const files = options.html ? siteFiles(pages, title) : markdownFiles(pages);
  const out = resolve(root, options.out ?? (options.html ? 'docs/site' : 'docs/reference'));
  const stamp = { maker, owner: ownerOf({ root, idl, out }) } as const;
  const outputs = files.map(([path, content]) => ({ path, origin, content: addHeader(path, origin, content, stamp) }));

  const plan = planChanges({ root, idl, out, maker }, outputs, findings);
  if (options.check && !findings.failed) reportDifferences(plan, 'docs', findings);
  else if (!findings.failed) applyPlan(plan, findings);
  return toResult(config, findings, findings.failed ? [] : plan.changes);
}
