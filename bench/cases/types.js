import { atMost, BENCH, node, project } from '../measure.js';
import { IDL, ROWS } from '../types/rows.js';

const folder = await project('types', IDL);

for (const [index, [name, { schema, limit = 1.2 }]] of Object.entries(ROWS).entries()) {
  const [ours, theirs] = JSON.parse(node(BENCH, 'types/time.js', folder, index));
  atMost(limit, name, 'ns', ours, theirs, schema ? 'Ajv' : 'by hand');
}
