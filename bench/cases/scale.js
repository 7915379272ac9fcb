import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { manyClasses } from '../library.js';
import { atMost, CLI, folder, node, race } from '../measure.js';

const PEAK = "process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024));";
const peaks = {};

function coldBuild(count) {
  const cwd = folder(`classes-${count}`, { 'idl/a.yaml': manyClasses(count), 'peak.cjs': PEAK });
  return () => {
    rmSync(join(cwd, 'generated'), { recursive: true, force: true });
    peaks[count] = Number(node(cwd, '--require', './peak.cjs', CLI, 'build').trim().split('\n').at(-1));
  };
}

const small = await race(21, { one: coldBuild(1), start: () => node('.', '-e', '0') });
atMost(5, 'cold build of one class', 'ms', small.one, small.start, '`node -e 0`');
const large = await race(3, { 200: coldBuild(200), 2000: coldBuild(2000) });
atMost(10, '2,000 classes: time', 'ms', large[2000], large[200], '200 classes');
atMost(10, '2,000 classes: peak memory', 'MiB', peaks[2000], peaks[200], '200 classes');
