import { compareText } from '../../diagnostics/diagnostic.js';
import { toStringLiteral, toTopLevelName } from '../escape.js';
import { joinParts } from '../layout.js';

export interface ImportView {
  readonly typeOnly: boolean;
  /** What stands between the braces. */
  readonly names: string;
  /** The specifier, quoted. */
  readonly from: string;
}

interface Imported {
  readonly local: string;
  typeOnly: boolean;
}

/** The imports of one file, derived from the names that it uses. */
export class ImportTable {
  readonly #taken: Set<string>;
  /** The imports, by specifier and then by exported name. */
  readonly #modules = new Map<string, Map<string, Imported>>();

  /** Makes an empty table. `taken` are the names that the file declares itself. */
  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /** Imports an export, and returns its local name: `preferred`, unless that is taken. */
  import(specifier: string, name: string, typeOnly: boolean, preferred = toTopLevelName(name)): string {
    const names = this.#modules.get(specifier) ?? new Map<string, Imported>();
    let entry = names.get(name);
    if (!entry) {
      let local = preferred;
      for (let count = 2; this.#taken.has(local); count++) local = `${name}$${count}`;
      this.#taken.add(local);
      entry = { local, typeOnly };
      names.set(name, entry);
      this.#modules.set(specifier, names);
    }
    entry.typeOnly &&= typeOnly;
    return entry.local;
  }

  /** Returns a view of each import statement: those of packages first, and then the relative ones. */
  views(): ImportView[] {
    const isRelative = (specifier: string): number => Number(specifier.startsWith('.'));
    const modules = [...this.#modules].sort(([a], [b]) => isRelative(a) - isRelative(b) || compareText(a, b));
    return modules.map(([specifier, imported]) => {
      const entries = [...imported].sort(([a], [b]) => compareText(a, b));
      const typeOnly = entries.every(([, entry]) => entry.typeOnly);
      const names = entries.map(
        ([name, entry]) =>
          `${entry.typeOnly && !typeOnly ? 'type ' : ''}${name}${entry.local === name ? '' : ` as ${entry.local}`}`,
      );
      return { typeOnly, names: joinParts(names), from: toStringLiteral(specifier) };
    });
  }
}
