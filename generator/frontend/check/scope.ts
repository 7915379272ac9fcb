import { ALLOWABLE, type Code } from '../../diagnostics/catalogue.js';
import { type Details, type DiagnosticLog, quote } from '../../diagnostics/log.js';
import { type BuiltinName, BUILTINS } from '../../model/builtins.js';
import {
  type Action,
  type Constant,
  type Declaration,
  type Declared,
  type Library,
  STANDARD,
  type Type,
} from '../../model/model.js';
import { kindOf } from '../../model/names.js';
import type { Node, ParsedFile, Scalar, Span } from '../../model/tree.js';
import { builtin, formatLiteral, unalias } from '../../model/types.js';
import { readList } from '../schema/read.js';

const BUILTIN_SPELLINGS = new Map(
  Object.entries(BUILTINS).flatMap(([name, { spellings }]) =>
    [name, ...spellings].map((spelling) => [spelling.toLowerCase(), builtin(name as BuiltinName)]),
  ),
);

/** The type names that people bring from other languages, each with the built-in type to suggest. */
const FOREIGN_SPELLINGS = new Map(
  Object.entries({
    int: 'int32',
    integer: 'int32',
    uint: 'uint32',
    float: 'double',
    float64: 'double',
    str: 'string',
    bigint: 'int64',
    uint8array: 'bytes',
    buffer: 'bytes',
    unknown: 'any',
  }),
);

const ADVICE = new Map([
  ['Record', 'a map with string keys is written `Record<T>`'],
  ['Date', 'name it under `types`, as in `Moment: { class: Date }`'],
  ['null', 'a type that may be null is written `T?`'],
  ['ActionObject', 'any object is `object`, and a class with no base needs no `extends`'],
]);

/**
 * Names a declaration for a message, as in `the standard action 'Show'`, `the enum 'Mode'` or `the class 'File' of
 * actiongen/classes`.
 */
export function describeDeclared(declaration: Declaration): string {
  const { specifier } = declaration.file.library;
  const what = `${kindOf(declaration)} ${quote(declaration.name)}`;
  return specifier === STANDARD ? `the standard ${what}` : `the ${what}${specifier && ` of ${specifier}`}`;
}

/** Returns the first format of the published model that has a type of this kind. */
function formatOf(type: Type): number {
  if (type.kind === 'builtin') return BUILTINS[type.name].format;
  const isLater = type.kind === 'enum' ? type.textual : ['alias', 'external', 'callback'].includes(type.kind);
  return isLater ? 2 : 1;
}

export type Warn = (code: Code, at: Span, message: string, details?: Details) => void;

/** Resolves names for one library, and carries what every part of the checker needs. */
export class Scope {
  readonly library: Library;
  readonly log: DiagnosticLog;
  /** Checks that must wait until every type is complete, such as those of defaults. */
  readonly later: (() => void)[] = [];
  /** Types that stand in for ones with an error. Nothing more is reported about them. */
  readonly #broken = new Set<Type>();
  /** Names that files with a syntax error seem to define. Calling those unknown would be noise. */
  readonly #unreadable = new Set<string>();

  constructor(library: Library, files: readonly ParsedFile[], log: DiagnosticLog) {
    this.library = library;
    this.log = log;
    for (const { documents, source } of files) {
      for (const [, name] of documents ? [] : source.text.matchAll(/\b(\w{1,200})["']?:/g))
        this.#unreadable.add(name!.toLowerCase());
    }
  }

  get isStandard(): boolean {
    return this.library.uses.length === 0;
  }

  /** Raises the library's format to 2 if any of `signs` is truthy. Each is a sign of something that format 1 lacks. */
  noteFormat2(...signs: unknown[]): void {
    if (signs.some(Boolean)) this.noteFormat(2);
  }

  /** Raises the library's format to `format`, if it is lower. */
  noteFormat(format: number): void {
    this.library.format = Math.max(this.library.format, format);
  }

  /** Returns a stand-in for a type whose error has been reported. */
  createBrokenType(): Type {
    const type = builtin('any');
    this.#broken.add(type);
    return type;
  }

  isBroken(type: Type): boolean {
    return this.#broken.has(unalias(type));
  }

  /** Returns a function that reports warnings, except those in a declaration's `allow`. */
  createWarn(allow: Node | undefined): Warn {
    const allowed = readList(this.log, allow, 'warning codes');
    for (const code of allowed.filter(({ text }) => !ALLOWABLE.includes(text as Code))) {
      this.log.add('invalid-value', code, `${quote(code.text)} is not a warning that can be allowed`, {
        hint: this.log.suggestOrList(code.text, ALLOWABLE),
      });
    }
    return (code, at, message, details) => {
      if (!allowed.some(({ text }) => text === code)) this.log.add(code, at, message, details);
    };
  }

  /**
   * Finds the definition that `pick` takes from a library. The project's own come first, then those of packages, then
   * the standard ones. A name that two packages define is reported.
   */
  #findInScope<T extends Declared>(at: Span, pick: (library: Library) => T | undefined): T | undefined {
    const own = pick(this.library);
    if (own) return own;
    const [first, second] = this.library.uses.slice(1).flatMap((library) => pick(library) ?? []);
    if (first && second) {
      const packages = `${first.file.library.specifier} and ${second.file.library.specifier}`;
      this.log.add('ambiguous-name', at, `both ${packages} define ${quote(first.name)}`, {
        hint: 'take one of them out of `uses`',
      });
    }
    return first ?? (this.library.uses[0] && pick(this.library.uses[0]));
  }

  #reportUnknown(code: Code, name: string, at: Span, what: string, hint: () => string | undefined): undefined {
    if (!this.#unreadable.has(name.toLowerCase()))
      this.log.add(code, at, `there is no ${what} ${quote(name)}`, { hint: hint() });
  }

  findType(name: string, at: Span): Type | undefined {
    const type =
      this.#findInScope(at, (library) => library.types.get(name)) ?? BUILTIN_SPELLINGS.get(name.toLowerCase());
    if (type) this.noteFormat(formatOf(type));
    if (type && 'name' in type) this.log.onReference?.(at, type);
    return (
      type ??
      this.#reportUnknown('unknown-type', name, at, 'type', () => {
        const usual = FOREIGN_SPELLINGS.get(name.toLowerCase());
        if (usual) return `did you mean '${usual}'?`;
        return (
          ADVICE.get(name) ??
          this.log.didYouMean(name, this.#listTypeNames()) ??
          'define it, or list the package that does under `uses` in actiongen.yaml'
        );
      })
    );
  }

  #noteBorrowed(constant: Constant, { source }: Span): void {
    const { borrowed } = this.library;
    if (constant.file.library === this.library) return;
    if (!borrowed.has(source)) borrowed.set(source, new Set());
    borrowed.get(source)!.add(constant);
  }

  /** Returns a copy of `node` in which each word that names a numeric constant has that number as its `standsFor`. */
  resolveConstants(node: Node): Node {
    if (node.kind === 'list') return { ...node, items: node.items.map((item) => this.resolveConstants(item)) };
    if (node.kind === 'map')
      return { ...node, entries: node.entries.map(({ key, value }) => ({ key, value: this.resolveConstants(value) })) };
    const constant = this.#findInScope(node, ({ constants }) => constants.get(node.text));
    const value = constant?.value;
    if (typeof value !== 'number' && typeof value !== 'bigint') return node;
    this.noteFormat2(true);
    this.#noteBorrowed(constant!, node);
    return { ...node, standsFor: { ...node, text: formatLiteral(value), plain: true, constant } };
  }

  listConstantNames(): string[] {
    return [this.library, ...this.library.uses].flatMap(({ constants }) => [...constants.keys()]);
  }

  *#listTypeNames(): Generator<string> {
    for (const library of [this.library, ...this.library.uses]) yield* library.types.keys();
    yield* Object.keys(BUILTINS);
    yield* Object.values(BUILTINS).flatMap(({ spellings }) => spellings);
  }

  findAction(name: Scalar): Action | undefined {
    const action = this.#findInScope(name, (library) => library.actions.get(name.text.toLowerCase()));
    if (action) this.log.onReference?.(name, action);
    return (
      action ??
      this.#reportUnknown('unknown-action', name.text, name, 'action', () => {
        const actions = [this.library, ...this.library.uses].flatMap((library) => [...library.actions.values()]);
        const parent = actions.find(({ shortcuts }) =>
          shortcuts.some((each) => each.name.toLowerCase() === name.text.toLowerCase()),
        );
        return parent
          ? `that is a shortcut: list ${parent.name}`
          : this.log.didYouMean(
              name.text,
              actions.map((each) => each.name),
            );
      })
    );
  }
}
