import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { manyClasses } from '../library.js';
import { atMost, CLI, folder, node, race } from '../measure.js';

const PEAK = "process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024));";
const peaks = {};

/** A tagged union whose options each hold the union, as the nodes of a syntax tree do. */
function recursiveUnion(count) {
  const names = Array.from({ length: count }, (_, index) => `Node${index}`);
  const structs = names.map((name) => [
    name,
    { fields: { Kind: { const: name }, Next: 'Node?', Rest: '(Node | string)[]' } },
  ]);
  return JSON.stringify({ types: { Node: names.join(' | ') }, structs: Object.fromEntries(structs) });
}

function coldBuild(count, makeIdl = manyClasses) {
  const cwd = folder(`${makeIdl.name}-${count}`, { 'idl/a.yaml': makeIdl(count), 'peak.cjs': PEAK });
  return () => {
    rmSync(join(cwd, 'generated'), { recursive: true, force: true });
    peaks[count] = Number(node(cwd, '--require', './peak.cjs', CLI, 'build').trim().split('\n').at(-1));
  };
}

const small = await race(21, { one: coldBuild(1), start: () => node('.', '-e', '0') });
atMost(5, 'cold build of one class', 'ms', small.one, small.start, '`node -e 0`');
const large = await race(3, { 200: coldBuild(200), 2000: coldBuild(2000) });
atMost(10, '2,000 classes: time', 'ms', large[2000], large[200], '200 classes');
atMost(10, '2,000 classes: peak memory', 'MiB', peaks[2000], peaks[200], '200 classes');
const union = await race(3, { 300: coldBuild(300, recursiveUnion), 3000: coldBuild(3000, recursiveUnion) });
atMost(10, 'a recursive union of 3,000 structs: time', 'ms', union[3000], union[300], '300 structs');
