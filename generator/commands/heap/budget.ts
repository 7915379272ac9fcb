// Tells whether a project surely fits in this process's heap. The figures are several times what has been measured, as
// a project that is over them is only moved to a process of its own.
import { getHeapStatistics } from 'node:v8';
import { MEBIBYTE } from '../../model/limits.js';
import type { Library } from '../../model/model.js';
import { classesOf, listLineage } from '../../model/queries.js';
import type { Node, ParsedFile } from '../../model/tree.js';

/** For the compiler, Prettier, the next file to be parsed, and the part of the heap that holds only new objects. */
const RESERVED_BYTES = 256 * MEBIBYTE;
const BYTES_PER_NODE = 20_000;
const BYTES_PER_CHARACTER = 200;
const BYTES_PER_SOURCE_CHARACTER = 1000;
const BYTES_PER_INHERITED_MEMBER = 4000;
/** How many times its own weight a file's code takes while the compiler or Prettier works on it. */
const PEAK_FACTOR = 5;

export class OverBudget extends Error {}

const sum = <T>(items: readonly T[], weigh: (item: T) => number): number =>
  items.reduce((total, item) => total + weigh(item), 0);

/** Weighs a node with its aliases expanded. */
function weighNode(node: Node): number {
  if (node.kind === 'scalar') return BYTES_PER_NODE + node.text.length * BYTES_PER_CHARACTER;
  if (node.kind === 'list') return BYTES_PER_NODE + sum(node.items, weighNode);
  return BYTES_PER_NODE + sum(node.entries, ({ key, value }) => weighNode(key) + weighNode(value));
}

/** The heap that is free when a command starts. The constructor and each method throw `OverBudget` once it is spent. */
export class HeapBudget {
  #left: number;
  #heaviest = 0;

  constructor() {
    const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
    this.#left = heap - used;
    this.#spend(RESERVED_BYTES);
  }

  #spend(bytes: number): void {
    this.#left -= bytes;
    if (this.#left < this.#heaviest * PEAK_FACTOR) throw new OverBudget();
  }

  spendOnFile({ source, documents = [] }: ParsedFile): void {
    const weight = sum(documents, weighNode);
    this.#heaviest = Math.max(this.#heaviest, weight);
    this.#spend(weight + source.text.length * Uint16Array.BYTES_PER_ELEMENT);
  }

  /** Spends what the compiler takes to parse one of the user's source files. */
  spendOnSource(text: string): void {
    this.#spend(text.length * BYTES_PER_SOURCE_CHARACTER);
  }

  /** Spends what no file shows: a header, and a page of the manual, repeat the members of a class's bases. */
  spendOnInheritance(library: Library): void {
    const bases = classesOf(library).flatMap(({ base }) => (base ? listLineage(base) : []));
    const members = sum(bases, ({ fields, actions, methods }) => fields.length + actions.length + methods.length);
    this.#spend(members * BYTES_PER_INHERITED_MEMBER);
  }
}
