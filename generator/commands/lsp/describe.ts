// What hover says of a name.
import type { MarkupKind } from 'vscode-languageserver';
import type { BuiltinName } from '../../model/builtins.js';
import type { Action, Call, Class, Declaration, Field, Library, Shortcut, Slot } from '../../model/model.js';
import { stubName } from '../../model/names.js';
import type { Span } from '../../model/tree.js';
import { builtin, isOptional, rangeOf } from '../../model/types.js';
import { abstractFunctionViews } from '../../targets/cpp/bases.js';
import { removeMarks } from '../../targets/layout.js';
import { listOpenParams } from '../../targets/typescript/calls.js';
import {
  callbackText,
  handlerSignatureText,
  listCallerParameters,
  literalText,
  type Naming,
  PLAIN,
  resultTypeText,
  typeText,
} from '../../targets/typescript/typescript.js';
import type { Analysis } from './analysis.js';
import type { IdlSymbol } from './symbols.js';
import { chooseWanted } from './wanted.js';

const slotText = (naming: Naming, slot: Slot, side: 'given' | 'stored'): string =>
  `${slot.key}${side === 'given' && isOptional(slot) ? '?' : ''}: ${typeText(naming, slot.type, side)}`;

function stubText(naming: Naming, action: Action, shortcut?: Shortcut): string {
  const params = listCallerParameters(naming, shortcut ? listOpenParams(action, shortcut) : action.params);
  return `function ${stubName(shortcut ?? action)}(${['object: ActionObject', ...params].join(', ')}): ${resultTypeText(naming, action)}`;
}

const blockText = (head: string, lines: readonly string[]): string =>
  [`${head} {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');

function classText({ name, base, native }: Class): string {
  const baseName = base?.name ?? 'ActionObject';
  return `class ${name} extends ${native ? `${name}Native(${baseName}, loadAddon(import.meta.url))` : `${name}Mixin(${baseName})`}`;
}

/** Returns the C++ that a native class of the project's own is implemented by. A package brings its own. */
function cppClassText({ role, named }: IdlSymbol): string | undefined {
  if (role !== 'declaration' || named.kind !== 'class' || !named.native || named.file.library.specifier)
    return undefined;
  const own = `${named.name}Impl`;
  return `class ${own} final : public idl::${named.name}Base { … };\nACTIONGEN_CLASS(${named.name}, ${own});`;
}

/** Returns the functions that a native class overrides for a method, an action or a virtual field. */
function cppMembersText(analysis: Analysis, symbol: IdlSymbol, at: Span): string {
  const { classes, members = [] } = chooseWanted(analysis.library, symbol, at);
  const natives = classes.filter(({ native }) => native);
  // While there is an error, a type may have no C++ form.
  if (natives.length === 0 || analysis.diagnostics.some(({ severity }) => severity === 'error')) return '';
  const lines = natives
    .flatMap(abstractFunctionViews)
    .filter(({ name }) => members.includes(name))
    .map(({ result, name, parameters }) => `${result} ${name}(${parameters.join(', ')}) override;`);
  return [...new Set(lines)].join('\n');
}

function declarationText(naming: Naming, each: Declaration): string {
  const { name } = each;
  switch (each.kind) {
    case 'action':
      return [...(each.internal ? [] : [stubText(naming, each)]), handlerSignatureText(naming, each)].join('\n');
    case 'class':
      return classText(each);
    case 'struct':
      return blockText(
        `interface ${name}`,
        each.fields.map((field) => `${slotText(naming, field, 'stored')};`),
      );
    case 'enum':
    case 'flags':
      return blockText(
        `const ${name} =`,
        each.members.map(
          (member) =>
            `${member.name}: ${literalText(member.text ?? (each.wide ? member.value : Number(member.value)))},`,
        ),
      );
    case 'alias':
      return `type ${name} = ${typeText(naming, each.type, 'stored')}`;
    case 'external':
      return `type ${name} = ${each.form === 'class' ? each.exported : `Output<typeof ${each.exported}>`}`;
    case 'callback':
      return `type ${name} = ${callbackText(naming, each)}`;
    case 'constant':
      return `const ${name} = ${literalText(each.value)}`;
  }
}

function codeOf(naming: Naming, { role, named, declaration }: IdlSymbol): string {
  switch (role) {
    case 'declaration':
      return declarationText(naming, named);
    case 'member':
      return `${declaration.name}.${named.name} = ${named.text === undefined ? named.value : literalText(named.text)}`;
    case 'method':
      return `${named.key}(${listCallerParameters(naming, named.params).join(', ')}): ${resultTypeText(naming, named)}\n${handlerSignatureText(naming, named)}`;
    case 'shortcut':
      return stubText(naming, declaration as Action, named);
    case 'field':
    case 'parameter':
    case 'result':
      return `${(named as Partial<Field>).access === 'read' ? 'readonly ' : ''}${slotText(naming, named, role === 'parameter' ? 'given' : 'stored')}`;
  }
}

/** Puts code in a Markdown fence that nothing in the code can close. */
function fenceCode(code: string, language: string): string {
  const fence = (code.match(/`+/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    '```',
  );
  return `${fence}${language}\n${code}\n${fence}`;
}

/** How a format sets off the parts of a description. A doc is left as it is written. */
interface Style {
  code(code: string, language: string): string;
  title(text: string): string;
  name(text: string): string;
}

const keepText = (text: string): string => text;
const STYLES: Readonly<Record<MarkupKind, Style>> = {
  markdown: { code: fenceCode, title: (text) => `**${text}**`, name: (text) => `\`${text}\`` },
  plaintext: { code: keepText, title: keepText, name: keepText },
};

function listingText(
  style: Style,
  title: string,
  items: readonly { readonly name: string; readonly doc: string }[],
): string {
  const lines = items.map(({ name, doc }) => `- ${style.name(name)}${doc && `: ${doc.replaceAll('\n', '\n  ')}`}`);
  return lines.length > 0 ? `${style.title(title)}\n\n${lines.join('\n')}` : '';
}

/** Describes what a call takes, gives and asks of a class. With the doc, that is its contract. */
function describeContract(style: Style, { params, results, errors, expects }: Call & Partial<Action>): string[] {
  const needed = [...(expects?.actions.map(({ name }) => name) ?? []), ...(expects?.fields ?? [])];
  return [
    listingText(
      style,
      'Parameters',
      params.filter(({ doc }) => doc),
    ),
    listingText(
      style,
      'Results',
      results.filter(({ doc }) => doc),
    ),
    listingText(style, 'Errors', errors),
    needed.length > 0 ? `A class that lists it should also have ${needed.map(style.name).join(', ')}.` : '',
  ];
}

export function describeSymbol(analysis: Analysis, symbol: IdlSymbol, at: Span, format: MarkupKind): string {
  const { named } = symbol;
  const style = STYLES[format];
  const cpp = cppClassText(symbol) ?? cppMembersText(analysis, symbol, at);
  return [
    style.code(removeMarks(codeOf({ ...PLAIN, library: analysis.library }, symbol)), 'ts'),
    cpp && style.code(cpp, 'cpp'),
    named.deprecated === undefined ? '' : `${style.title('Deprecated.')} ${named.deprecated}`,
    named.doc,
    named.transient ? 'A snapshot leaves it out.' : '',
    named.was ? `It was saved as ${named.was.map(({ text }) => JSON.stringify(text)).join(', ')}.` : '',
    ...('errors' in named ? describeContract(style, named) : []),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function describeBuiltin(library: Library, name: BuiltinName, format: MarkupKind): string {
  const range = rangeOf(builtin(name));
  const code = STYLES[format].code(removeMarks(typeText({ ...PLAIN, library }, builtin(name), 'stored')), 'ts');
  return range ? `${code}\n\nA whole number from ${range[0]} to ${range[1]}.` : code;
}
