import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type Handlebars from 'handlebars';
import handlebarsRuntime from 'handlebars/runtime.js';
import type { DiagnosticLog } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import type { Source } from '../../model/tree.js';
import type { Config } from '../schema/config.js';
import { loadBuiltIns } from './built-in-templates.js';
import { listFiles } from './files.js';
import { PACKAGE_ROOT } from './package-root.js';

export interface TemplateFiles {
  /** The built-in templates, precompiled, by name. */
  readonly builtIn: Readonly<Record<string, TemplateSpecification>>;
  /** The project's templates, each named by its path without `.hbs`. */
  readonly own: readonly (Source & { readonly name: string })[];
  /** The Handlebars module, which has the compiler only if the project has templates. */
  readonly handlebars: typeof Handlebars;
}

export const isTemplateName = (name: string): boolean => /^[^.].*\.hbs$/.test(name);

function readOwnTemplates(root: string, folder: string, log: DiagnosticLog): TemplateFiles['own'] {
  try {
    return listFiles(folder, isTemplateName).map((file) => ({
      name: file.slice(0, -'.hbs'.length),
      path: displayPath(root, join(folder, file)),
      text: readFileSync(join(folder, file), 'utf8')
        .replace(/^\ufeff/, '')
        .replaceAll('\r\n', '\n'),
    }));
  } catch (error) {
    const path = displayPath(root, (error as NodeJS.ErrnoException).path ?? folder);
    log.addSystemError('cannot-read', path, error);
    return [];
  }
}

export function loadTemplates({ root, templates }: Config, log: DiagnosticLog): TemplateFiles {
  const own = templates ? readOwnTemplates(root, templates, log) : [];
  const handlebars: unknown = own.length > 0 ? createRequire(`${PACKAGE_ROOT}/`)('handlebars') : handlebarsRuntime;
  return { builtIn: loadBuiltIns(), own, handlebars: handlebars as typeof Handlebars };
}
