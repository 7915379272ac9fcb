// The TypeScript target: a module for each IDL file, the index, the model file and the project's extra templates.
import type { DiagnosticLog } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import type { Config } from '../../frontend/schema/config.js';
import { MODEL_FILE } from '../../frontend/schema/published.js';
import type { IdlFile } from '../../model/model.js';
import { layOut, removeMarks } from '../layout.js';
import { INDEX, toPortablePath } from '../paths.js';
import type { CodeOrder, Output } from '../target.js';
import type { ExtraTemplate } from '../templates.js';
import { type EmitContext, toEmitContext } from './module-scope.js';
import { type IndexView, indexView, type ModuleView, moduleView } from './modules.js';
import { checkOutputSize } from './size.js';
import { listSupportFiles } from './support.js';

/** An IDL file's view, and the files made of it. */
export interface Rendered {
  readonly view: ModuleView;
  readonly outputs: readonly Output[];
}

const PER_CLASS = '[class]';

function renderExtra({ output, path: origin, render }: ExtraTemplate, view: IndexView): Output[] {
  if (!output.includes(PER_CLASS)) return [{ path: output, origin, content: removeMarks(render(view)) }];
  return view.modules.flatMap((module) =>
    module.classes.map((each) => ({
      path: toPortablePath(output.replaceAll(PER_CLASS, each.name)),
      origin,
      content: removeMarks(render({ ...each, module })),
    })),
  );
}

/** Turns a rendered module into its files: TypeScript, or JavaScript and typings. `path` has no extension. */
type ModuleWriter = (path: string, origin: string, text: string) => Output[];

export async function loadModuleWriter({ emit }: Config): Promise<ModuleWriter> {
  const compiler = emit === 'ts' ? undefined : await import('./javascript.js');
  return (path, origin, text) => {
    const code = layOut(text);
    const contents = compiler ? compiler.toJavaScript(code, emit === 'cjs') : { ts: code };
    return Object.entries(contents).map(([extension, content]) => ({ path: `${path}.${extension}`, origin, content }));
  };
}

export async function emitTypeScript(order: CodeOrder, log: DiagnosticLog): Promise<Output[]> {
  const { library, model, config, templates, cache, onProgress } = order;
  if (!checkOutputSize(library, log)) return [];
  const writeModule = await loadModuleWriter(config);
  const render = (context: EmitContext, file: IdlFile): Rendered => {
    onProgress(`generating code for ${file.source.path}`);
    const view = moduleView(context, file);
    return { view, outputs: writeModule(view.path, view.source, templates.module(view)) };
  };

  const context = toEmitContext(library, config);
  // The cache cannot tell when a template of the project's own has changed.
  const modules =
    cache && !config.templates
      ? cache.renderAll(context, config, render)
      : library.files.map((file) => render(context, file));
  const index = indexView(
    context,
    modules.map(({ view }) => view),
  );
  const origin = `${displayPath(config.root, config.idl)}/`;
  return [
    { path: MODEL_FILE, origin, content: model },
    ...modules.flatMap(({ outputs }) => outputs),
    ...writeModule(INDEX, origin, templates.index(index)),
    ...listSupportFiles(order),
    ...templates.extras.flatMap((extra) => renderExtra(extra, index)),
  ];
}
