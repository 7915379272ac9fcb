import type Handlebars from 'handlebars';
import { type DiagnosticLog, quote, wholeFile } from '../diagnostics/log.js';
import type { TemplateFiles } from '../frontend/load/templates.js';
import type { Source, Span } from '../model/tree.js';
import { HELPERS } from './helpers.js';

export type Template = (view: object, options?: RuntimeOptions) => string;

/** A template of the project's that adds an output. */
export interface ExtraTemplate {
  /** The output's path, in which `[class]` stands for each class's name. */
  readonly output: string;
  /** The template's own path, as messages show it. */
  readonly path: string;
  readonly render: Template;
}

export interface Templates {
  readonly module: Template;
  readonly index: Template;
  readonly 'native-header': Template;
  readonly 'native-binding': Template;
  readonly extras: readonly ExtraTemplate[];
}

/** Thrown when a template of the project's fails to render. */
export class TemplateError extends Error {
  readonly at: Span;

  constructor(at: Span, message: string) {
    super(message);
    this.at = at;
  }
}

/** Templates write code, so nothing is escaped as HTML; a template asks a helper for the escaping that its language needs. */
const COMPILE_OPTIONS = { noEscape: true };
/** Said outright, as Handlebars otherwise prints a warning when it withholds such a member. */
const RUNTIME_OPTIONS = { allowProtoMethodsByDefault: false, allowProtoPropertiesByDefault: false };
/** How deep a partial may include itself. Far below the stack's own limit, where no error can be reported safely. */
const MAX_RECURSION = 100;
/** The line that Handlebars names in an error, or the first with the helper or partial that it names, or else the whole file. */
function placeOf(path: string, text: string, error: Error & { lineNumber?: number }): Span {
  const missing = /(?:helper: "|partial )([\w-]+)/.exec(error.message)?.[1];
  const firstUse = missing
    ? text.split('\n').findIndex((each) => new RegExp(`\\{\\{.*\\b${missing}\\b`).test(each)) + 1
    : 0;
  const line = firstUse || (error.lineNumber ?? Number(/on line (\d+)/.exec(error.message)?.[1]));
  if (!line) return wholeFile(path);
  const lines = text.split('\n').slice(0, line);
  const end = lines.join('\n').length;
  return { source: { path, text }, start: end - lines.at(-1)!.length, end };
}

/** `Parse error on line 2:`, an excerpt, and what was expected: the excerpt is ours to show. */
const brief = ({ message }: Error): string => message.replace(/\n[^]*\n/, ' ');

/** Unless it escapes them, Handlebars joins values with a bare `+`, which adds two numbers up. */
function joinAsText(engine: typeof Handlebars): void {
  type Compiler = new () => { compiler: unknown; appendToBuffer(source: unknown, ...rest: unknown[]): unknown };
  const hooks = engine as unknown as { JavaScriptCompiler: Compiler };
  class TextCompiler extends hooks.JavaScriptCompiler {
    override compiler = TextCompiler;
    override appendToBuffer(source: unknown, ...rest: unknown[]): unknown {
      return super.appendToBuffer(['("" + ', source, ')'].flat(), ...rest);
    }
  }
  hooks.JavaScriptCompiler = TextCompiler;
}

function compileOwn(engine: typeof Handlebars, { path, text }: Source, log: DiagnosticLog): Template | undefined {
  try {
    engine.parse(text);
  } catch (error) {
    return log.add('template-error', placeOf(path, text, error as Error), brief(error as Error));
  }
  const template = engine.compile(text, COMPILE_OPTIONS);
  let depth = 0;
  return (...args) => {
    try {
      if (++depth > MAX_RECURSION) throw new Error(`the template includes itself more than ${MAX_RECURSION} deep`);
      return template(...args);
    } catch (error) {
      throw error instanceof TemplateError
        ? error
        : new TemplateError(placeOf(path, text, error as Error), brief(error as Error));
    } finally {
      depth--;
    }
  };
}

const withRuntimeOptions =
  (template: Template): Template =>
  (view) =>
    template(view, RUNTIME_OPTIONS);

/** The partial that each whole-file template needs for the types of format 2. A copy from before them lacks it. */
const LATER_PARTIALS = new Map([
  ['module', 'types'],
  ['index', 'links'],
]);

function completed(name: string, text: string): string {
  const partial = LATER_PARTIALS.get(name);
  return !partial || new RegExp(`>\\s*${partial}\\b`).test(text) ? text : `${text}\n{{> ${partial}}}`;
}

/** The built-in templates, with the project's own over them. */
export function compileTemplates({ builtIn: specs, own, handlebars }: TemplateFiles, log: DiagnosticLog): Templates {
  const engine = handlebars.create();
  if (own.length > 0) joinAsText(engine);
  const named = new Map<string, Template>(Object.entries(specs).map(([name, spec]) => [name, engine.template(spec)]));
  const extras: ExtraTemplate[] = [];

  for (const { name, path, text } of own) {
    const render = compileOwn(engine, { path, text: completed(name, text) }, log);
    if (!render) continue;
    if (Object.hasOwn(specs, name) || /^_[^/]*$/.test(name)) named.set(name, render);
    else if (/\.[^/]+$/.test(name)) extras.push({ output: name, path, render: withRuntimeOptions(render) });
    else {
      const hint =
        log.didYouMean(name, Object.keys(specs)) ??
        `name an output with its extension (${name}.ts.hbs), and a partial _${name}.hbs`;
      log.add('template-error', wholeFile(path), `there is no built-in template ${quote(name)} to replace`, {
        hint,
      });
    }
  }
  engine.registerHelper(HELPERS);
  for (const [name, template] of named) engine.registerPartial(name, template);
  const whole = (name: string): Template => withRuntimeOptions(named.get(name)!);
  return {
    module: whole('module'),
    index: whole('index'),
    'native-header': whole('native-header'),
    'native-binding': whole('native-binding'),
    extras,
  };
}
