// Builds dist/, unless it was built from the files as they are now.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['generated', 'generator', 'runtime', 'scripts', 'templates'];
const FILES = ['package.json', 'package-lock.json', 'tsconfig.json'];
const STAMP = 'dist/.built-from';

function hashInputs() {
  const inFolders = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const path of [...FILES.filter((each) => existsSync(each)), ...inFolders].sort())
    hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

const inputs = hashInputs();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== inputs) {
  // This keeps the output of a source file that has gone out of the package.
  rmSync('dist', { recursive: true, force: true });
  for (const step of ['node_modules/typescript/bin/tsc', 'scripts/build-generator.js', 'scripts/build-package.js']) {
    try {
      execFileSync(process.execPath, [step], { stdio: 'inherit' });
    } catch {
      process.exit(1);
    }
  }
  writeFileSync(STAMP, inputs);
}
