import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, formatDiagnostic } from 'actiongen';

export const BENCH = fileURLToPath(new URL('.', import.meta.url));
export const ROOT = join(BENCH, '..');
export const CLI = join(ROOT, 'dist/generator/cli.cjs');
const WORK = join(BENCH, '.work');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median milliseconds of each piece of work. They take turns, so that a slow moment of the machine falls on all. */
export async function race(rounds, works) {
  const times = Object.keys(works).map((name) => [name, []]);
  for (let round = 0; round < rounds; round++) for (const [name, list] of times) list.push(await elapsed(works[name]));
  return Object.fromEntries(times.map(([name, list]) => [name, median(list)]));
}

/** A fresh folder with these files, from which both actiongen and the peers resolve. */
export function folder(name, files = {}) {
  const path = join(WORK, name);
  rmSync(path, { recursive: true, force: true });
  for (const [file, content] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(path, file)), { recursive: true });
    writeFileSync(join(path, file), content);
  }
  return path;
}

export const importFrom = (path, file) => import(pathToFileURL(join(path, file)).href);

/** A folder with `idl` built as JavaScript. */
export async function project(name, idl, files) {
  const cwd = folder(name, { 'idl/a.yaml': idl, ...files });
  const { ok, diagnostics } = await build({ cwd, emit: 'js' });
  if (!ok) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  return cwd;
}

/** Extra certificates add some 60 ms to every start of Node, which would flatter any ratio to it. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: ENV,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

const number = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** Prints one row for run.js. `strain` is the result as a share of what the target allows, so above 1 it is over. */
export function row(work, ours, other, result, target, strain) {
  console.log(JSON.stringify({ work, ours, other, result, target, strain }));
}

export const show = (value, unit, label) => `${number(value)} ${unit}${label ? ` (${label})` : ''}`;

export function atMost(limit, work, unit, ours, other, label) {
  row(
    work,
    show(ours, unit),
    show(other, unit, label),
    `${number(ours / other)}×`,
    limit ? `at most ${limit}×` : 'none',
    limit ? ours / other / limit : undefined,
  );
}

export function fasterBy(factor, work, unit, ours, other, label) {
  row(
    work,
    show(ours, unit),
    show(other, unit, label),
    `${number(other / ours)}× faster`,
    factor > 1 ? `${factor}× faster` : 'faster',
    (factor * ours) / other,
  );
}
