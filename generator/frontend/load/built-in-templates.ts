// The command's bundle has this module's result in its place, so that a build need not load Handlebars' compiler.
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import type Handlebars from 'handlebars';
import { PACKAGE_ROOT, readPackagedFolder } from './package-root.js';

const OPTIONS = { noEscape: true, knownHelpersOnly: true, knownHelpers: { fold: true, foldList: true, foldAnd: true } };

/** Precompiles the built-in templates into the code of an object that has each by its name. */
export function precompileBuiltIns(): string {
  const handlebars = createRequire(`${PACKAGE_ROOT}/`)('handlebars') as typeof Handlebars;
  const entries = Object.entries(readPackagedFolder('templates')).map(
    ([file, text]) =>
      `${JSON.stringify(file.replace(/\.hbs$/, ''))}: ${handlebars.precompile(text, OPTIONS) as string}`,
  );
  return `({\n${entries.join(',\n')}\n})`;
}

let builtIns: Record<string, TemplateSpecification> | undefined;

export function loadBuiltIns(): Readonly<Record<string, TemplateSpecification>> {
  builtIns ??= runInThisContext(precompileBuiltIns()) as Record<string, TemplateSpecification>;
  return builtIns;
}
