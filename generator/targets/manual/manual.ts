// Which definitions get a page, and how pages refer to each other.
import type { PhrasingContent, RootContent } from 'mdast';
import { compareText } from '../../diagnostics/diagnostic.js';
import type { Class, Declaration, Library, Type } from '../../model/model.js';
import { declarationsOf, dependenciesOf, listReachable } from '../../model/queries.js';
import { formatType } from '../../model/types.js';
import { toPortableName } from '../escape.js';
import { type Naming, PLAIN } from '../typescript/typescript.js';
import { code, type Inline, link } from './nodes.js';

export interface SearchEntry {
  readonly name: string;
  readonly kind: string;
  readonly anchor?: string;
  readonly doc: string;
}

export interface Page {
  /** The page's path from the manual's root, without an extension. */
  readonly path: string;
  readonly title: string;
  readonly content: RootContent[];
  readonly entries: readonly SearchEntry[];
}

const FOLDERS: Partial<Record<Declaration['kind'], string>> = {
  action: 'actions',
  class: 'classes',
  constant: 'constants',
};

export class Manual implements Naming {
  readonly library: Library;
  /** The project's definitions and all that they lead to, sorted by name. */
  readonly declarations: readonly Declaration[];
  readonly classes: readonly Class[];
  readonly extension: string;
  readonly type = PLAIN.type;
  readonly runtime = PLAIN.runtime;
  readonly parameterNames = PLAIN.parameterNames;
  readonly #paths = new Map<Declaration, string>();

  constructor(library: Library, extension: string, everything: boolean) {
    this.library = library;
    this.extension = extension;
    this.declarations = listReachable(
      [library, ...(everything ? dependenciesOf(library) : [])].flatMap(declarationsOf),
    ).sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()));
    this.classes = this.declarations.filter((each) => each.kind === 'class');

    const taken = new Set<string>();
    for (const declaration of this.declarations) {
      const stem = `${FOLDERS[declaration.kind] ?? 'types'}/${declaration.name}${toPortableName(declaration.name) === declaration.name ? '' : '-'}`;
      let path = stem;
      for (let count = 2; taken.has(path.toLowerCase()); count++) path = `${stem}-${count}`;
      taken.add(path.toLowerCase());
      this.#paths.set(declaration, path);
    }
  }

  pathOf(declaration: Declaration): string {
    return this.#paths.get(declaration)!;
  }

  /**
   * Returns a link to a definition's page, or plain code if it has none. `up` leads from the linking page to the root.
   */
  link(declaration: Declaration, up = '../', text = declaration.name, anchor = ''): PhrasingContent {
    const path = this.#paths.get(declaration);
    return path ? link(`${up}${path}.${this.extension}${anchor && `#${anchor}`}`, text) : code(text);
  }

  /** Spells a type as the IDL does, with each definition in it a link. */
  linkType(type: Type): Inline {
    const named: Declaration[] = [];
    const spelling = formatType(type, (each) => {
      if (each.kind === 'builtin') return each.name;
      named.push(each);
      return '\0';
    });
    const parts = spelling.split('\0');
    return parts.map((part, index) => [part && code(part), named[index] ? this.link(named[index]) : '']);
  }
}
