import { type Findings, quote, wholeFile } from '../diagnostics/findings.js';
import type { Config } from '../load/config.js';
import { displayPath } from '../load/files.js';
import { MODEL_FILE, type PublishedModel } from '../load/published.js';
import type { Library } from '../model/model.js';
import { tidyCode } from './fold.js';
import { addHeader } from './header.js';
import { INDEX } from './paths.js';
import { type ExtraTemplate, TemplateError, type Templates } from './templates.js';
import { toProject } from './view/module-scope.js';
import { type IndexView, indexView, moduleView } from './view/modules.js';

/** A file in memory. */
export interface Output {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  /** What it was made from, relative to the project. */
  readonly origin: string;
  readonly content: string;
}

const PER_CLASS = '[class]';

function renderExtra({ output, path: origin, render }: ExtraTemplate, view: IndexView): Output[] {
  if (!output.includes(PER_CLASS)) return [{ path: output, origin, content: render(view) }];
  return view.modules.flatMap((module) =>
    module.classes.map((each) => ({
      path: output.replaceAll(PER_CLASS, each.name),
      origin,
      content: render({ ...each, module }),
    })),
  );
}

/** One file of the model to a line: compact, and still fit for a diff. */
function modelText({ files, ...rest }: PublishedModel): string {
  const entry = ([key, value]: [string, unknown]): string => `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const lines = Object.entries(files).map((each) => `\n    ${entry(each)}`);
  return `{\n  ${Object.entries(rest).map(entry).join(',\n  ')},\n  "files": {${lines.join(',')}\n  }\n}\n`;
}

/** Windows and macOS take paths that differ only in case, or in how an accent is encoded, for the same. */
export function checkPaths(outputs: readonly Output[], findings: Findings): void {
  const taken = new Map<string, { spelling: string; output: Output; isFile: boolean }>();
  for (const output of outputs) {
    const steps = output.path.split('/');
    for (let length = 1; length <= steps.length; length++) {
      const spelling = steps.slice(0, length).join('/');
      const isFile = length === steps.length;
      const key = spelling.normalize().toLowerCase();
      const earlier = taken.get(key);
      if (!earlier) taken.set(key, { spelling, output, isFile });
      else if (isFile || earlier.isFile || earlier.spelling !== spelling) {
        const what =
          earlier.spelling === spelling
            ? `both give ${quote(spelling)}`
            : `give ${quote(spelling)} and ${quote(earlier.spelling)}, which some systems cannot tell apart`;
        findings.add('path-clash', wholeFile(output.origin), `${output.origin} and ${earlier.output.origin} ${what}`, {
          related: [wholeFile(earlier.output.origin), 'the other file'],
          hint: 'rename one',
        });
        break;
      }
    }
  }
}

function withHeader(output: Output): Output {
  try {
    return { ...output, content: addHeader(output.path, output.origin, output.content) };
  } catch (error) {
    throw new TemplateError(wholeFile(output.origin), (error as Error).message);
  }
}

async function renderAll(library: Library, config: Config, templates: Templates): Promise<Output[]> {
  const project = toProject(library, config.importExtension);
  const modules = library.files.map((file) => moduleView(project, file));
  const index = indexView(project, modules);
  const code = [
    ...modules.map((view) => ({ path: view.path, origin: view.source, content: tidyCode(templates.module(view)) })),
    { path: INDEX, origin: `${displayPath(config.root, config.idl)}/`, content: tidyCode(templates.index(index)) },
  ];
  const extras = templates.extras.flatMap((extra) => renderExtra(extra, index));
  if (config.emit === 'ts') return [...code.map((each) => ({ ...each, path: `${each.path}.ts` })), ...extras];

  const { toJavaScript } = await import('./javascript.js');
  const pairs = code.flatMap(({ path, origin, content }) => {
    const { js, typings } = toJavaScript(content);
    return [
      { path: `${path}.js`, origin, content: js },
      { path: `${path}.d.ts`, origin, content: typings },
    ];
  });
  return [...pairs, ...extras];
}

/** Everything that a checked library generates. */
export async function emit(
  library: Library,
  model: PublishedModel,
  config: Config,
  templates: Templates,
  findings: Findings,
): Promise<Output[]> {
  try {
    const modelFile = {
      path: MODEL_FILE,
      origin: `${displayPath(config.root, config.idl)}/`,
      content: modelText(model),
    };
    const outputs = [modelFile, ...(await renderAll(library, config, templates))].map(withHeader);
    checkPaths(outputs, findings);
    return outputs;
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return findings.add('template-error', error.at, error.message) ?? [];
  }
}
