// npm run bench [-- [LIBRARY] [--only CASE,…]]: see docs/performance.md.
import { existsSync, symlinkSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

// The cases import actiongen by name, as its users do. The link is made here because installing the peers removes it.
const link = new URL('node_modules/actiongen', import.meta.url);
if (!existsSync(link)) symlinkSync(resolve(import.meta.dirname, '..'), link, 'junction');
const { BENCH, node } = await import('./measure.js');

const CASES = [
  'calls',
  'paths',
  'call-site',
  'subscriber',
  'validate',
  'types',
  'json',
  'state',
  'remote',
  'queue',
  'objects',
  'classes',
  'native',
  'sqlite',
  'builds',
  'scale',
  'bundle',
];
const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const library = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| Work | actiongen | Beside | Result | Target |\n| --- | --- | --- | --- | --- |');
/** Timings are noisy, so a target is missed only if the median of three runs is over it by more than a fifth. */
const TOLERANCE = 1.2;

/** Each run has a process of its own, so that what the compiler learns in one does not help or hinder the next. */
function runCase(name) {
  const lines = node(BENCH, '--expose-gc', `cases/${name}.js`, ...library).match(/.+/g) ?? [];
  return lines.map((line) => JSON.parse(line));
}

/** Runs a case, and twice more if it is over a target. Each row is then that of its median run. */
function measureCase(name) {
  const first = runCase(name);
  if (!first.some(({ strain }) => strain > 1)) return first;
  const runs = [first, runCase(name), runCase(name)];
  return first.map((_, index) => runs.map((rows) => rows[index]).sort((a, b) => a.strain - b.strain)[1]);
}

/** A size is the same in each run, so it has no tolerance. */
const isMissed = ({ ours, strain }) => strain > (ours.endsWith('KB') ? 1 : TOLERANCE);

function describeTarget(row) {
  const { target, strain } = row;
  if (isMissed(row)) return `${target}: **missed**`;
  return strain > 1 ? `${target}: over, by less than a fifth` : target;
}

for (const name of values.only?.split(',') ?? CASES) {
  for (const row of measureCase(name)) {
    console.log(`| ${[row.work, row.ours, row.other, row.result, describeTarget(row)].join(' | ')} |`);
    if (isMissed(row)) process.exitCode = 1;
  }
}
