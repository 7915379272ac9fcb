import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSearch, Graph } from '../../../generator/model/graph.ts';

const SIZE = 8;
const graphs = fc
  .array(fc.array(fc.nat(SIZE - 1), { maxLength: 3 }), { minLength: SIZE, maxLength: SIZE })
  .map((edges) => {
    const nodes = edges.map((_, id) => ({ id }));
    for (const node of nodes) node.next = edges[node.id].map((id) => nodes[id]);
    return nodes;
  });
const listNext = ({ next }) => next;

function listReached(start) {
  const reached = new Set([start]);
  for (const each of reached) for (const next of each.next) reached.add(next);
  return [...reached];
}

test('two nodes share a circle if each leads to the other', () => {
  fc.assert(
    fc.property(graphs, (nodes) => {
      const graph = new Graph(listNext);
      for (const a of nodes)
        for (const b of nodes)
          expect(graph.shareCircle(a, b)).toBe(listReached(a).includes(b) && listReached(b).includes(a));
    }),
  );
});

test('a search finds what a plain walk does', () => {
  const isWanted = ({ id }) => id === 3;
  fc.assert(
    fc.property(graphs, (nodes) => {
      expect(nodes.map(createSearch(listNext, isWanted))).toEqual(
        nodes.map((each) => listReached(each).some(isWanted)),
      );
    }),
  );
});

test('a search from every node of a chain that is deeper than the stack tests each once', () => {
  const chain = Array.from({ length: 50_000 }, () => ({}));
  chain.forEach((node, index) => (node.next = chain.slice(index + 1, index + 2)));
  let tests = 0;
  chain.forEach(createSearch(listNext, () => ++tests < 0));
  expect(tests).toBe(chain.length);
});
