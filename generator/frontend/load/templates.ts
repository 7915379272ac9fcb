import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type Handlebars from 'handlebars';
import type { Findings } from '../../diagnostics/findings.js';
import { displayPath } from '../../diagnostics/paths.js';
import type { PlainTemplates, TemplateFiles } from '../../targets/templates.js';
import type { Config } from '../schema/config.js';
import { listFiles } from './files.js';
import { PACKAGE_ROOT } from './package-root.js';

const load = createRequire(join(PACKAGE_ROOT, 'package.json'));

export const isTemplateName = (name: string): boolean => /^[^.].*\.hbs$/.test(name);

function readOwn(root: string, folder: string, findings: Findings): TemplateFiles['own'] {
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
    return findings.addSystemError('cannot-read', path, error) ?? [];
  }
}

export function loadTemplates({ root, templates }: Config, findings: Findings): TemplateFiles | PlainTemplates {
  if (!templates) return load('./dist/generator/plain-templates.cjs') as PlainTemplates;
  return {
    builtIn: load('./dist/generator/templates.cjs') as TemplateFiles['builtIn'],
    own: readOwn(root, templates, findings),
    compiler: load('handlebars') as typeof Handlebars,
  };
}
