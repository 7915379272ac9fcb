import { atMost, BENCH, node, project } from '../measure.js';
import { IDL, ROWS } from '../types/rows.js';

const folder = await project('types', IDL);

for (const [index, [name, { schema, limit = 1.2, beside }]] of Object.entries(ROWS).entries()) {
  const [[ours, theirs, other], refusals] = JSON.parse(node(BENCH, 'types/time.js', folder, index));
  atMost(limit, name, 'ns', ours, theirs, schema ? 'Ajv' : 'by hand');
  if (beside) atMost(beside.limit, name, 'ns', ours, other, beside.row);
  if (beside?.limit) atMost(beside.limit, 'the same, refusing an unknown tag', 'ns', ...refusals, beside.row);
}
