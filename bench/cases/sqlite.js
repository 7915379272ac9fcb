// examples/native beside better-sqlite3, which has its own build of SQLite. It needs g++ and libsqlite3-dev.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { atMost, BENCH, importFrom, node, race, ROOT } from '../measure.js';

const COUNT = 100_000;
const PEER = 'better-sqlite3';

node(ROOT, 'scripts/install.js', 'examples/native');
node(ROOT, 'scripts/run-example.js', 'native');
if (!existsSync(join(BENCH, 'node_modules', PEER, 'build/Release/better_sqlite3.node')))
  execSync('npm run build-release', { cwd: join(BENCH, 'node_modules', PEER), stdio: 'ignore' });

const { Database } = await importFrom(ROOT, 'examples/native/dist/src/index.js');
const [ours, theirs] = [Database.create(), new (createRequire(import.meta.url)(PEER))(':memory:')];
const CREATE = 'CREATE TABLE rows (id INTEGER, name TEXT, score REAL)';
const [INSERT, SELECT] = ['INSERT INTO rows VALUES (?, ?, ?)', 'SELECT * FROM rows'];
ours.execute(CREATE);
theirs.exec(CREATE);
const rows = Array.from({ length: COUNT }, (_, id) => [BigInt(id), `the row ${id}`, id + 0.5]);

const fill = (execute, insert) => () => {
  execute('DELETE FROM rows; BEGIN');
  for (const row of rows) insert.run(row);
  execute('COMMIT');
};
const read = (listRows) => () => {
  if (String(listRows()[COUNT - 1]) !== String(rows.at(-1))) throw new Error('The last row is wrong');
};

const inserts = await race(7, {
  ours: fill((sql) => ours.execute(sql), ours.prepare(INSERT)[1]),
  theirs: fill((sql) => theirs.exec(sql), theirs.prepare(INSERT)),
});
const [ourSelect, theirSelect] = [ours.prepare(SELECT)[1], theirs.prepare(SELECT).raw().safeIntegers()];
const reads = await race(7, { ours: read(() => ourSelect.all()[1]), theirs: read(() => theirSelect.all()) });

atMost(undefined, 'the SQLite example: 100,000 inserts', 'ms', inserts.ours, inserts.theirs, PEER);
atMost(undefined, 'the SQLite example: reading 100,000 rows', 'ms', reads.ours, reads.theirs, PEER);
