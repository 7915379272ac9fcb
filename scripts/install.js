// Installs each folder named, from its lock file, unless that has been done. It lets the npm scripts work alone on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

for (const cwd of process.argv.slice(2)) {
  const installed = `${cwd}/node_modules/.package-lock.json`;
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(`${cwd}/package-lock.json`).mtimeMs) {
    execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd, stdio: 'inherit' });
  }
}
