// Takes an example through the steps that a user would, and shows each.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = `examples/${process.argv[2]}`;

function step(title, script, ...args) {
  console.log(`\n${folder} $ ${title}`);
  const { status } = spawnSync(process.execPath, [resolve(script), ...args], { cwd: folder, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

step('actiongen build', 'dist/generator/cli.cjs', 'build');
if (existsSync(`${folder}/compile.js`)) step('node compile.js', `${folder}/compile.js`);
step('tsc', 'node_modules/typescript/bin/tsc');
step('node dist/src/main.js', `${folder}/dist/src/main.js`);
