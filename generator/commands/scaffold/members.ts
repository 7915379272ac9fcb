// The code that scaffolding writes into a class.
import { readNearestManifest } from '../../frontend/load/manifest.js';
import type { Config } from '../../frontend/schema/config.js';
import type { About, Action, Call, Class, Field } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { allActions, errorEnumOf } from '../../model/queries.js';
import { removeMarks } from '../../targets/layout.js';
import { describeSupport } from '../../targets/typescript/classes.js';
import { buildCallComment, buildComment } from '../../targets/typescript/comments.js';
import { handlerResultTypeText, resultTypeText, startText, typeText } from '../../targets/typescript/typescript.js';
import type { SourceNaming } from './imports.js';
import type { Requirement } from './requirements.js';
import type { Survey } from './survey.js';

/** A member that a class has to have. Its lines are made only if it is missing, as making them adds imports. */
export interface RequiredMember {
  /** The member's id, such as `onShow`, `get _size`, `set _size` or `static module`. */
  readonly id: string;
  readonly lines: () => string[];
}

export interface Style {
  readonly naming: SourceNaming;
  /** Whether the file is TypeScript, and not JavaScript. */
  readonly typed: boolean;
  /** Whether the file is CommonJS when it runs. */
  readonly isCommonJs: boolean;
  /** One level of indentation. */
  readonly indent: string;
}

const TODO = '// TODO: implement.';

function writeMember(
  { typed, indent }: Style,
  docs: readonly string[],
  head: string,
  result: () => string,
  body: readonly string[],
): string[] {
  const type = typed && result();
  return [
    ...docs,
    `${typed ? 'protected ' : ''}${head}${type ? `: ${type}` : ''} {`,
    ...[TODO, ...body].map((line) => indent + line),
    '}',
  ];
}

/**
 * Returns the error code that a new handler gives. A lifecycle handler has to succeed for the class to be usable. Any
 * other declines, and so falls back to its base.
 */
export const stubCodeOf = (call: Call | Action): string =>
  'builtin' in call && call.builtin && call.name !== 'SetField' ? 'Okay' : 'NoAction';

/** Returns the expression by which a module gets its own path. */
export const ownPathText = ({ isCommonJs }: Pick<Style, 'isCommonJs'>): string =>
  isCommonJs ? '__filename' : 'import.meta.url';

function requireHandler(style: Style, call: Call | Action, about: About, inherited = false): RequiredMember {
  const { naming, typed } = style;
  const lines = (): string[] => {
    // The underscore keeps `noUnusedParameters` quiet until the handler is written.
    const names = new Map(call.params.map((slot) => [slot, `_${slot.key}`]));
    const parameters = [...names].map(([slot, name]) =>
      typed ? `${name}: ${typeText(naming, slot.type, 'received')}` : name,
    );
    const head = `${call.async ? 'async ' : ''}${handlerName(call)}(${parameters.join(', ')})`;
    const error = `${naming.value(errorEnumOf(naming.library))}.${stubCodeOf(call)}`;
    // The base's handler may be typed as giving only the tuple, and an override cannot give more.
    const asTuple = inherited && call.results.length > 0;
    const result = asTuple ? `[${[error, ...call.results.map((slot) => startText(naming, slot))].join(', ')}]` : error;
    const type = (): string => (asTuple ? resultTypeText : handlerResultTypeText)(naming, call);
    return writeMember(style, buildCallComment(call, about, names), head, type, [`return ${result};`]);
  };
  return { id: handlerName(call), lines };
}

function requireAccessors(style: Style, field: Field): RequiredMember[] {
  const { naming, typed } = style;
  const name = `_${field.key}`;
  const type = (): string => typeText(naming, field.type, 'stored');
  const parameter = (): string => (typed ? `_value: ${typeText(naming, field.type, 'received')}` : '_value');
  const getter = {
    id: `get ${name}`,
    lines: () =>
      writeMember(style, buildComment(field), `get ${name}()`, type, [`return ${startText(naming, field)};`]),
  };
  const setter = {
    id: `set ${name}`,
    lines: () => writeMember(style, [], `set ${name}(${parameter()})`, () => '', []),
  };
  return [...(field.access === 'write' ? [] : [getter]), ...(field.access === 'read' ? [] : [setter])];
}

/**
 * Lists every member that an implementation of `definition` must have. `baseHasModule` is whether its base has a static
 * `module`.
 */
function listRequiredMembers(style: Style, definition: Class, baseHasModule: boolean): RequiredMember[] {
  const module = {
    id: 'static module',
    lines: () => [`static ${style.typed && baseHasModule ? 'override ' : ''}module = ${ownPathText(style)};`],
  };
  const own = definition.threaded.length > 0 ? [module] : [];
  // The rest is in C++. A stand-in on the plain mixin is told by the compiler what it lacks.
  if (definition.native) return own;
  const inherited = definition.base ? allActions(definition.base) : [];
  return [
    ...own,
    ...definition.fields.filter(({ virtual }) => virtual).flatMap((field) => requireAccessors(style, field)),
    ...definition.actions.map((support) =>
      requireHandler(style, support.action, describeSupport(support), inherited.includes(support.action)),
    ),
    ...definition.methods.map((method) => requireHandler(style, method, method)),
  ];
}

/** Lists the members that are missing from a class with these requirements, each once. */
export function listMissingMembers(
  survey: Survey,
  style: Style,
  requirements: readonly Requirement[],
): RequiredMember[] {
  const missing = requirements.flatMap(({ definition, present }) =>
    listRequiredMembers(style, definition, survey.baseHasModule(definition)).filter(({ id }) => !present.has(id)),
  );
  return missing.filter(({ id }, index) => missing.findIndex((each) => each.id === id) === index);
}

/** Writes members as the lines of a class body, with a blank line between them. */
export function writeBodyLines(members: readonly RequiredMember[], indent: string): string[] {
  return members.flatMap(({ lines }, index) => [
    ...(index > 0 ? [''] : []),
    ...lines().map((line) => indent + removeMarks(line)),
  ]);
}

/** Writes the imports that `naming` has added, as `import` statements or as calls of `require`. */
export function writeImportLines(naming: SourceNaming, asRequire: boolean): string[] {
  return naming
    .listImports()
    .map(({ typeOnly, names, from }) =>
      asRequire
        ? `const { ${removeMarks(names).replaceAll(' as ', ': ')} } = require(${from});`
        : `import ${typeOnly ? 'type ' : ''}{ ${removeMarks(names)} } from ${from};`,
    );
}

/**
 * Whether a file of the project's runs as CommonJS. Its extension says so, or else the package's `type`. With neither,
 * only imports without an extension suggest that it does.
 */
export function runsAsCommonJs({ root, emit, importExtension }: Config, file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  const { type } = readNearestManifest(root);
  return type === 'commonjs' || (type === undefined && (emit === 'cjs' || importExtension === 'none'));
}
