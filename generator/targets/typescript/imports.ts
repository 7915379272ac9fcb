import { compareText } from '../../diagnostics/diagnostic.js';
import { stringLiteral, topLevelName } from '../escape.js';
import { series } from '../layout.js';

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
  /** By specifier, then by exported name. */
  readonly #modules = new Map<string, Map<string, Imported>>();

  /** `taken` is what the file declares itself. */
  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /** Gives the local name of an export: `preferred`, unless that is taken. */
  import(specifier: string, name: string, typeOnly: boolean, preferred = topLevelName(name)): string {
    const names = this.#modules.get(specifier) ?? new Map<string, Imported>();
    let entry = names.get(name);
    if (!entry) {
      let local = preferred;
      for (let count = 2; this.#taken.has(local); count++) local = `${name}$${count}`;
      this.#taken.add(local);
      this.#modules.set(specifier, names.set(name, (entry = { local, typeOnly })));
    }
    entry.typeOnly &&= typeOnly;
    return entry.local;
  }

  /** Packages first, then neighbours. */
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
      return { typeOnly, names: series(names), from: stringLiteral(specifier) };
    });
  }
}
