import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, BENCH, node, project } from '../measure.js';
import { PATHS } from '../paths/paths.js';

const idl = readFileSync(join(BENCH, 'paths/box.yaml'), 'utf8');
const folder = await project('paths', idl, { 'actiongen.yaml': 'copyValues: true' });

for (const [index, { name, limit }] of PATHS.entries()) {
  if (!name.includes(process.env.BENCH_PATH ?? '')) continue;
  const [ours, hand] = JSON.parse(node(BENCH, 'paths/time.js', folder, index));
  atMost(limit, name, 'ns', ours, hand, 'by hand');
}
