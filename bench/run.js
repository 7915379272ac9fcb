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
  'queue',
  'objects',
  'classes',
  'native',
  'builds',
  'scale',
  'bundle',
];
const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const library = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| Work | actiongen | Beside | Result | Target |\n| --- | --- | --- | --- | --- |');
// Each case has a process of its own, so that what the compiler learns in one does not help or hinder the next.
for (const name of values.only?.split(',') ?? CASES) {
  for (const line of node(BENCH, '--expose-gc', `cases/${name}.js`, ...library).match(/.+/g) ?? []) {
    const { work, ours, other, result, target, holds } = JSON.parse(line);
    console.log(`| ${[work, ours, other, result, holds === false ? `${target}: **missed**` : target].join(' | ')} |`);
    if (holds === false) process.exitCode = 1;
  }
}
