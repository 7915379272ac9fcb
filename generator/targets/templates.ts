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

/**
 * Turns off escaping as HTML, since templates write code. A template asks a helper for the escaping that its language
 * needs.
 */
const COMPILE_OPTIONS = { noEscape: true };
/**
 * Withholds prototypes' members from templates. That is the default, but unless it is stated Handlebars prints a
 * warning each time.
 */
const RUNTIME_OPTIONS = { allowProtoMethodsByDefault: false, allowProtoPropertiesByDefault: false };
/** How deep a partial may include itself. Far below the stack's own limit, where no error can be reported safely. */
const MAX_RECURSION = 100;

/**
 * Finds where a template's error is: the first line with the helper or partial that the error names, or the line that
 * it names, or else the whole file.
 */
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

/**
 * Returns a Handlebars error's message on one line. A parse error has an excerpt in the middle, which is dropped, as a
 * diagnostic shows its own.
 */
const shortenMessage = ({ message }: Error): string => message.replace(/\n[^]*\n/, ' ');

/**
 * Makes an engine join values as text. Unless it escapes them, Handlebars joins them with a bare `+`, which adds two
 * numbers up.
 */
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

function compileOwnTemplate(
  engine: typeof Handlebars,
  { path, text }: Source,
  log: DiagnosticLog,
): Template | undefined {
  try {
    engine.parse(text);
  } catch (error) {
    log.add('template-error', placeOf(path, text, error as Error), shortenMessage(error as Error));
    return undefined;
  }
  const template = engine.compile(text, COMPILE_OPTIONS);
  let depth = 0;
  return (...args) => {
    try {
      depth++;
      if (depth > MAX_RECURSION) throw new Error(`the template includes itself more than ${MAX_RECURSION} deep`);
      return template(...args);
    } catch (error) {
      throw error instanceof TemplateError
        ? error
        : new TemplateError(placeOf(path, text, error as Error), shortenMessage(error as Error));
    } finally {
      depth--;
    }
  };
}

const bindRuntimeOptions =
  (template: Template): Template =>
  (view) =>
    template(view, RUNTIME_OPTIONS);

/**
 * The partial that each whole-file template needs for the types of format 2. A user's copy of an older template lacks
 * it.
 */
const LATER_PARTIALS = new Map([
  ['module', 'types'],
  ['index', 'links'],
]);

/** Appends to a user's template the partial of `LATER_PARTIALS` that it needs, unless it includes that already. */
function addMissingPartial(name: string, text: string): string {
  const partial = LATER_PARTIALS.get(name);
  return !partial || new RegExp(`>\\s*${partial}\\b`).test(text) ? text : `${text}\n{{> ${partial}}}`;
}

/** Compiles the built-in templates and the project's own, which replace those of the same name. */
export function compileTemplates({ builtIn: specs, own, handlebars }: TemplateFiles, log: DiagnosticLog): Templates {
  const engine = handlebars.create();
  if (own.length > 0) joinAsText(engine);
  const named = new Map<string, Template>(Object.entries(specs).map(([name, spec]) => [name, engine.template(spec)]));
  const extras: ExtraTemplate[] = [];

  for (const { name, path, text } of own) {
    const render = compileOwnTemplate(engine, { path, text: addMissingPartial(name, text) }, log);
    if (!render) continue;
    if (Object.hasOwn(specs, name) || /^_[^/]*$/.test(name)) named.set(name, render);
    else if (/\.[^/]+$/.test(name)) extras.push({ output: name, path, render: bindRuntimeOptions(render) });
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
  const getFileTemplate = (name: string): Template => bindRuntimeOptions(named.get(name)!);
  return {
    module: getFileTemplate('module'),
    index: getFileTemplate('index'),
    'native-header': getFileTemplate('native-header'),
    'native-binding': getFileTemplate('native-binding'),
    extras,
  };
}
