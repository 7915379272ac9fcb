// Every name that a library defines, as a tree.
import type { Call, Declaration, Library, Member, Shortcut, Slot } from '../../model/model.js';

type Meaning =
  | { readonly role: 'declaration'; readonly named: Declaration }
  | { readonly role: 'member'; readonly named: Member }
  | { readonly role: 'field' | 'parameter' | 'result'; readonly named: Slot }
  | { readonly role: 'method'; readonly named: Call }
  | { readonly role: 'shortcut'; readonly named: Shortcut };

export type IdlSymbol = Meaning & {
  /** The keys that lead to the symbol in its file, such as classes, Lamp, fields, Tint. */
  readonly path: readonly string[];
  /** The declaration that the symbol is part of, or that it is. */
  readonly declaration: Declaration;
  readonly children: readonly IdlSymbol[];
};

const SECTIONS: Readonly<Record<Declaration['kind'], string>> = {
  constant: 'constants',
  alias: 'types',
  external: 'types',
  callback: 'callbacks',
  enum: 'enums',
  flags: 'flags',
  struct: 'structs',
  action: 'actions',
  class: 'classes',
};

/** Each key under which a definition may have parts, and what those are. */
const PARTS = [
  ['values', 'members', 'member'],
  ['params', 'params', 'parameter'],
  ['results', 'results', 'result'],
  ['fields', 'fields', 'field'],
  ['methods', 'methods', 'method'],
  ['shortcuts', 'shortcuts', 'shortcut'],
] as const;

function symbolOf(meaning: Meaning, above: readonly string[], declaration: Declaration): IdlSymbol {
  const path = [...above, meaning.named.name];
  const parts = meaning.named as Partial<Record<(typeof PARTS)[number][1], readonly Meaning['named'][]>>;
  const children = PARTS.flatMap(([key, property, role]) =>
    (parts[property] ?? []).map((named) => symbolOf({ role, named } as Meaning, [...path, key], declaration)),
  );
  return Object.assign(meaning, { path, declaration, children });
}

export const toDeclarationSymbol = (named: Declaration): IdlSymbol =>
  symbolOf({ role: 'declaration', named }, [SECTIONS[named.kind]], named);

const listWithDescendants = (symbol: IdlSymbol): IdlSymbol[] => [
  symbol,
  ...symbol.children.flatMap(listWithDescendants),
];

export const symbolsOf = (library: Library): IdlSymbol[] =>
  library.files.flatMap(({ declarations }) => declarations.map(toDeclarationSymbol).flatMap(listWithDescendants));
