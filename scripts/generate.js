// Remakes every committed file that is derived from another. With --check it changes none, and fails if one is out of date.
import { execFileSync } from 'node:child_process';

const check = process.argv.includes('--check');
const cli = `${process.cwd()}/dist/generator/cli.cjs`;

function node(cwd, ...args) {
  try {
    execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });
  } catch {
    console.error(check ? 'Run `npm run generate`, and commit the result.' : 'Generation stopped at the error above.');
    process.exit(1);
  }
}

// The command first: the rest of the source cannot compile until generated/ is right.
node('.', 'scripts/build-generator.js');
for (const project of ['.', 'idl/classes']) node(project, cli, check ? 'check' : 'build', '--strict');
node('.', 'scripts/build.js');
node('idl/classes', cli, 'docs', '--all', '--out', '../../docs/reference', ...(check ? ['--check'] : []));
node('.', 'scripts/derive.js', ...process.argv.slice(2));
