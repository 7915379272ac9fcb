import { type Findings, wholeFile } from '../diagnostics/findings.js';
import { displayPath } from '../diagnostics/paths.js';
import type { OnProgress } from '../diagnostics/progress.js';
import type { Config } from '../frontend/schema/config.js';
import { MODEL_FILE } from '../frontend/schema/published.js';
import type { IdlFile, Library } from '../model/model.js';
import { addHeader } from './header.js';
import { flat, layOut } from './layout.js';
import { checkPaths } from './path-clashes.js';
import { INDEX, NATIVE_BINDING, portablePath } from './paths.js';
import { checkOutputSize } from './size.js';
import { type ExtraTemplate, TemplateError, type Templates } from './templates.js';
import { type Project, toProject } from './typescript/module-scope.js';
import { type IndexView, indexView, type ModuleView, moduleView } from './typescript/modules.js';
import type { RenderCache } from './typescript/render-cache.js';
import { supportFiles, type Surroundings } from './typescript/support.js';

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
  if (!output.includes(PER_CLASS)) return [{ path: output, origin, content: flat(render(view)) }];
  return view.modules.flatMap((module) =>
    module.classes.map((each) => ({
      path: portablePath(output.replaceAll(PER_CLASS, each.name)),
      origin,
      content: flat(render({ ...each, module })),
    })),
  );
}

function stamped(output: Output, owner: string): Output {
  try {
    return { ...output, content: addHeader(output.path, output.origin, output.content, { maker: 'actiongen', owner }) };
  } catch (error) {
    throw new TemplateError(wholeFile(output.origin), (error as Error).message);
  }
}

/** An IDL file's view, and the files made of it. */
export interface Rendered {
  readonly view: ModuleView;
  readonly outputs: readonly Output[];
}

/** What a build is to generate. */
export interface Job {
  readonly library: Library;
  /** The text of the model file. */
  readonly model: string;
  readonly config: Config;
  /** Whose output it is, as the header has it. */
  readonly owner: string;
  readonly templates: Templates;
  readonly surroundings: Surroundings;
  readonly onProgress: OnProgress;
  readonly cache?: RenderCache<Rendered> | undefined;
}

async function renderAll(job: Job): Promise<Output[]> {
  const { library, model, config, templates, surroundings, cache, onProgress } = job;
  const withHeader = (output: Output): Output => stamped(output, job.owner);
  const compiler = config.emit === 'ts' ? undefined : await import('./typescript/javascript.js');
  const filesOf = (path: string, origin: string, text: string): Output[] => {
    const code = layOut(text);
    const contents = compiler ? compiler.toJavaScript(code, config.emit === 'cjs') : { ts: code };
    return Object.entries(contents).map(([extension, content]) =>
      withHeader({ path: `${path}.${extension}`, origin, content }),
    );
  };
  const render = (project: Project, file: IdlFile): Rendered => {
    onProgress(`generating code for ${file.source.path}`);
    const view = moduleView(project, file);
    return { view, outputs: filesOf(view.path, view.source, templates.module(view)) };
  };

  const project = toProject(library, config);
  // The cache cannot tell when a template of the project's own has changed.
  const modules =
    cache && !config.templates
      ? cache.renderAll(project, config, render)
      : library.files.map((file) => render(project, file));
  const index = indexView(
    project,
    modules.map(({ view }) => view),
  );
  const origin = `${displayPath(config.root, config.idl)}/`;
  const { nativeFiles } = surroundings;
  const native =
    nativeFiles && (await import('./cpp/outputs.js')).nativeOutputs(project, config, templates, nativeFiles);
  return [
    withHeader({ path: MODEL_FILE, origin, content: model }),
    ...modules.flatMap(({ outputs }) => outputs),
    ...filesOf(INDEX, origin, templates.index(index)),
    ...(native ? [...native.files.map(withHeader), ...filesOf(NATIVE_BINDING, origin, native.binding)] : []),
    ...supportFiles(config, surroundings).map(([path, content]) => withHeader({ path, origin: 'the config', content })),
    ...templates.extras.flatMap((extra) => renderExtra(extra, index)).map(withHeader),
  ];
}

/** Everything that a checked library generates. */
export async function emit(job: Job, findings: Findings): Promise<Output[]> {
  if (!checkOutputSize(job.library, findings)) return [];
  try {
    const outputs = await renderAll(job);
    checkPaths(outputs, findings);
    return outputs;
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return findings.add('template-error', error.at, error.message) ?? [];
  }
}
