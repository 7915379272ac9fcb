// Packs editors/vscode into a .vsix file, by default editors/vscode/dist/actiongen.vsix.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { bundle } from './bundling.js';

const FOLDER = 'editors/vscode';
const out = resolve(process.argv[2] ?? `${FOLDER}/dist/actiongen.vsix`);
const node = (...args) => execFileSync(process.execPath, args, { cwd: FOLDER, stdio: 'inherit' });

node(resolve('node_modules/typescript/bin/tsc'));
await bundle({
  entryPoints: [`${FOLDER}/extension.ts`],
  outfile: `${FOLDER}/dist/extension.cjs`,
  external: ['vscode'],
  minify: true,
});
const options = ['--no-dependencies', '--allow-missing-repository', '--skip-license'];
node('node_modules/@vscode/vsce/vsce', 'package', ...options, '--out', out);
