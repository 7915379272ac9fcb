// Fails a unit test that tries to start a process, even if the code under test catches the refusal.
import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { afterEach } from 'vitest';

const attempts = [];

for (const name of ['exec', 'execFile', 'execFileSync', 'execSync', 'fork', 'spawn', 'spawnSync']) {
  childProcess[name] = (command) => {
    attempts.push(command);
    throw new Error(`A unit test may not run ${command}`);
  };
}
syncBuiltinESMExports();

afterEach(() => {
  const commands = attempts.splice(0);
  if (commands.length > 0) throw new Error(`This test runs ${commands.join(', ')}, so it belongs in test/e2e/`);
});
