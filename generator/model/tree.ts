// The located tree: YAML with aliases and merges resolved. Scalars stay text, and the checker reads each as its place
// demands.

export interface Source {
  /** The file's path, as diagnostics show it. */
  readonly path: string;
  readonly text: string;
  /** Whether the file belongs to a package, whose model keeps no text and no positions. */
  readonly published?: true;
}

export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export interface Scalar extends Span {
  readonly kind: 'scalar';
  readonly text: string;
  /** Whether the scalar is unquoted, so it may be a number, a boolean or null. */
  readonly plain: boolean;
  /** The number that the scalar stands for, if its text is the name of a constant. */
  readonly standsFor?: Scalar | undefined;
  /** The constant that this number came from, if the scalar is the `standsFor` of another. */
  readonly constant?: { readonly name: string } | undefined;
  /** Where the scalar's text is written, if the scalar is a YAML alias. */
  readonly anchored?: Span;
}

export interface List extends Span {
  readonly kind: 'list';
  readonly items: readonly Node[];
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Node;
}

export interface Mapping extends Span {
  readonly kind: 'map';
  readonly entries: readonly Entry[];
}

export type Node = Scalar | List | Mapping;

/** One IDL file, parsed. */
export interface ParsedFile {
  /** The file's path, relative to the IDL folder, with forward slashes. */
  readonly name: string;
  readonly source: Source;
  /** The file's YAML documents. Undefined if the file could not be parsed. */
  readonly documents: readonly Node[] | undefined;
}

export function isNull(node: Node | undefined): boolean {
  return !node || (node.kind === 'scalar' && node.plain && /^(?:~|null|Null|NULL)?$/.test(node.text));
}

/** Returns the offset at which the line that holds `at` begins. */
export const startOfLine = (text: string, at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);
