// What hover and completion say of a name, in Markdown.
import type { BuiltinName } from '../../model/builtins.js';
import type { Action, Call, Declaration, Field, Library, Shortcut, Slot } from '../../model/model.js';
import { stubName } from '../../model/names.js';
import { builtin, isOptional, rangeOf } from '../../model/types.js';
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
import type { IdlSymbol } from './symbols.js';

const slotText = (naming: Naming, slot: Slot, side: 'given' | 'stored'): string =>
  `${slot.key}${side === 'given' && isOptional(slot) ? '?' : ''}: ${typeText(naming, slot.type, side)}`;

function stubText(naming: Naming, action: Action, shortcut?: Shortcut): string {
  const params = listCallerParameters(naming, shortcut ? listOpenParams(action, shortcut) : action.params);
  return `function ${stubName(shortcut ?? action)}(${['object: ActionObject', ...params].join(', ')}): ${resultTypeText(naming, action)}`;
}

const blockText = (head: string, lines: readonly string[]): string =>
  [`${head} {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');

function declarationText(naming: Naming, each: Declaration): string {
  const { name } = each;
  switch (each.kind) {
    case 'action':
      return [...(each.internal ? [] : [stubText(naming, each)]), handlerSignatureText(naming, each)].join('\n');
    case 'class':
      return `class ${name} extends ${name}Mixin(${each.base?.name ?? 'ActionObject'})`;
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
function fenceCode(code: string): string {
  const fence = (code.match(/`+/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    '```',
  );
  return `${fence}ts\n${removeMarks(code)}\n${fence}`;
}

function listingText(title: string, items: readonly { readonly name: string; readonly doc: string }[]): string {
  const lines = items.map(({ name, doc }) => `- \`${name}\`${doc && `: ${doc.replaceAll('\n', '\n  ')}`}`);
  return lines.length > 0 ? `**${title}**\n\n${lines.join('\n')}` : '';
}

/** Describes what a call takes, gives and asks of a class. With the doc, that is its contract. */
function describeContract({ params, results, errors, expects }: Call & Partial<Action>): string[] {
  const needed = [...(expects?.actions.map(({ name }) => name) ?? []), ...(expects?.fields ?? [])];
  return [
    listingText(
      'Parameters',
      params.filter(({ doc }) => doc),
    ),
    listingText(
      'Results',
      results.filter(({ doc }) => doc),
    ),
    listingText('Errors', errors),
    needed.length > 0
      ? `A class that lists it should also have ${needed.map((name) => `\`${name}\``).join(', ')}.`
      : '',
  ];
}

export function describeSymbol(library: Library, symbol: IdlSymbol): string {
  const { named } = symbol;
  return [
    fenceCode(codeOf({ ...PLAIN, library }, symbol)),
    named.deprecated === undefined ? '' : `**Deprecated.** ${named.deprecated}`,
    named.doc,
    named.transient ? 'A snapshot leaves it out.' : '',
    named.was ? `It was saved as ${named.was.map(({ text }) => JSON.stringify(text)).join(', ')}.` : '',
    ...('errors' in named ? describeContract(named) : []),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function describeBuiltin(library: Library, name: BuiltinName): string {
  const range = rangeOf(builtin(name));
  const code = fenceCode(typeText({ ...PLAIN, library }, builtin(name), 'stored'));
  return range ? `${code}\n\nA whole number from ${range[0]} to ${range[1]}.` : code;
}
