import { atMost, BENCH, node, project } from '../measure.js';
import { IDL, ROWS } from '../types/rows.js';

const folder = await project('types', IDL);
const times = new Map();

for (const [index, [name, { schema, limit = 1.2 }]] of Object.entries(ROWS).entries()) {
  const [ours, theirs] = JSON.parse(node(BENCH, 'types/time.js', folder, index));
  times.set(name, ours);
  atMost(limit, name, 'ns', ours, theirs, schema ? 'Ajv' : 'by hand');
}
const [few, many] = ['a union of 2 tagged structs', 'a union of 50, given its last 2'].map((name) => times.get(name));
atMost(1.5, 'a union of 50, for its width', 'ns', many, few, 'a union of 2');
