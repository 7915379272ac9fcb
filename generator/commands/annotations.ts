// GitHub places an annotation by a path from the top of the repository, wherever the command ran.
import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Diagnostic, Location } from '../diagnostics/diagnostic.js';
import { ancestorsOf, displayPath, isWithin } from '../diagnostics/paths.js';

/**
 * Finds the top of the repository. Within GitHub's workspace that is the outermost one, as an inner one is a submodule.
 */
function findRepositoryTop(): string {
  const here = process.cwd();
  const given = process.env.GITHUB_WORKSPACE;
  const workspace = given && existsSync(given) ? realpathSync(given) : undefined;
  const repositories = ancestorsOf(here).filter((folder) => existsSync(join(folder, '.git')));
  if (!workspace || !isWithin(workspace, here)) return repositories[0] ?? here;
  return repositories.findLast((folder) => isWithin(workspace, folder)) ?? workspace;
}

/**
 * Rewrites the paths in diagnostics to start from the top of the repository. `ref` is the git ref that the names of
 * earlier files begin with.
 */
export function rebaseOnRepositoryTop(diagnostics: readonly Diagnostic[], ref?: string): Diagnostic[] {
  const top = findRepositoryTop();
  const refOf = ({ file }: Location): string => (ref && file.startsWith(`${ref}:`) ? `${ref}:` : '');
  const pathOf = (place: Location): string => displayPath(top, resolve(place.file.slice(refOf(place).length)));
  return diagnostics.map((each) => ({
    ...each,
    file: pathOf(each),
    related: each.related.map((other) => ({ ...other, file: refOf(other) + pathOf(other) })),
  }));
}
