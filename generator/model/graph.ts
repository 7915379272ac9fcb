// Questions about a directed graph, whose answers together take time in proportion to its size.

/** A node on the path of the search. */
interface Step<Node> {
  readonly rest: Iterator<Node>;
  /** The node's position among those whose circle is still open. */
  readonly position: number;
  /** The lowest such position that the node is known to lead to. */
  lowest: number;
}

/**
 * A graph that is explored as it is asked about, and must not change after that. A circle is a largest group of nodes
 * that all lead to each other, so most nodes are alone in theirs.
 */
export class Graph<Node extends object> {
  readonly #listNext: (node: Node) => Iterable<Node>;
  readonly #circles = new WeakMap<Node, readonly Node[]>();

  constructor(listNext: (node: Node) => Iterable<Node>) {
    this.#listNext = listNext;
  }

  /**
   * Finds the circles that `start` leads to and that are not yet known, each after those that it leads to. This is
   * Tarjan's algorithm, as a loop because a path may be longer than the stack is deep.
   */
  findNewCircles(start: Node): Node[][] {
    if (this.#circles.has(start)) return [];
    const found: Node[][] = [];
    const open: Node[] = [];
    const positions = new Map<Node, number>();
    const path: Step<Node>[] = [];
    const enter = (node: Node): void => {
      const position = open.push(node) - 1;
      positions.set(node, position);
      path.push({ rest: this.#listNext(node)[Symbol.iterator](), position, lowest: position });
    };
    enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.rest.next();
      if (!next.done) {
        if (this.#circles.has(next.value)) continue;
        const position = positions.get(next.value);
        if (position === undefined) enter(next.value);
        else step.lowest = Math.min(step.lowest, position);
        continue;
      }
      path.pop();
      if (step.lowest < step.position) {
        const parent = path.at(-1)!;
        parent.lowest = Math.min(parent.lowest, step.lowest);
        continue;
      }
      const circle = open.splice(step.position);
      for (const node of circle) this.#circles.set(node, circle);
      found.push(circle);
    }
    return found;
  }

  /** Returns the circle of `node`, as the same array for each of its nodes. */
  getCircle(node: Node): readonly Node[] {
    this.findNewCircles(node);
    return this.#circles.get(node)!;
  }

  shareCircle(a: Node, b: Node): boolean {
    return this.getCircle(a) === this.getCircle(b);
  }
}

/** Makes a function that tells whether a node, or any that it leads to, passes `test`. It tests each node once. */
export function createSearch<Node extends object>(
  listNext: (node: Node) => readonly Node[],
  test: (node: Node) => boolean,
): (node: Node) => boolean {
  const graph = new Graph(listNext);
  const passing = new WeakSet<Node>();
  return (start) => {
    for (const circle of graph.findNewCircles(start)) {
      const passes = circle.some((node) => test(node) || listNext(node).some((next) => passing.has(next)));
      if (passes) for (const node of circle) passing.add(node);
    }
    return passing.has(start);
  };
}
