// examples/native, run where it lies and as a package that another project has installed.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { installed, npm, pack, sharedTarball } from '../../support/installed.js';
import { installed as installedTools, lacksGcc } from '../../support/native.js';
import { Project, ROOT } from '../../support/project.js';

const EXAMPLE = join(ROOT, 'examples/native');
const lacksSqlite = lacksGcc || spawnSync('g++', ['-E', '-xc', '-'], { input: '#include <sqlite3.h>' }).status !== 0;
if (lacksSqlite && process.env.REQUIRE_TOOLS) throw new Error('libsqlite3-dev is missing');

test.skipIf(lacksSqlite)('the example builds and runs', () => {
  const printed = new Project().must(process.execPath, ['scripts/run-example.js', 'native'], { cwd: ROOT });
  expect(printed.split('main.js\n')[1].split('\n')).toEqual([
    "[ 'name', 'found' ] [ [ 'Moon', null ], [ 'Titan', 1655n ] ]",
    'A row: Titan',
    'IntegrityViolation: UNIQUE constraint failed: moons.name',
    'Failed: no such table: planets',
    'The main thread goes on, and the database is Busy',
    'Cancelled: interrupted',
    'After Free, a statement gives NoMatchingObject',
    '',
  ]);
});

test.skipIf(lacksGcc)('without SQLite, the example says what to install', () => {
  const { stderr } = spawnSync('g++', ['-nostdinc', '-Iidl', '-fsyntax-only', 'src/sqlite.cpp'], {
    cwd: EXAMPLE,
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/error.*Install.*libsqlite3-dev/);
});

describe.skipIf(lacksSqlite || installedTools('make', 'python3').length < 2)(
  'installed elsewhere, where node-gyp builds it',
  () => {
    let app;
    beforeAll(() => {
      const source = new Project({}, { linked: false }).below('native');
      const isSource = (path) => !/^(?:node_modules|dist|build|generated)\b/.test(relative(EXAMPLE, path));
      cpSync(EXAMPLE, source.dir, { recursive: true, filter: isSource });
      cpSync(join(EXAMPLE, '../tsconfig.base.json'), source.path('../tsconfig.base.json'));
      symlinkSync(join(ROOT, 'node_modules'), source.path('../node_modules'));
      cpSync(join(EXAMPLE, 'node_modules'), source.path('node_modules'), { recursive: true });
      // Node's own headers save node-gyp a download.
      const nodeFolder = join(process.execPath, '../..');
      const flags = existsSync(join(nodeFolder, 'include/node/common.gypi')) ? [`--nodedir=${nodeFolder}`] : [];
      app = installed({}, sharedTarball());
      npm(app, 'install', ...flags, pack(source));
    }, 480_000);

    function run(code) {
      const { stdout, stderr } = app.script(`import { acSignal, errorName, errorReason } from 'actiongen/runtime';
      import { Database, Statement } from 'actiongen-example-sqlite';
      const database = Database.create();
      const prepare = (sql) => database.prepare(sql)[1];
      const explain = (outcome, object) => \`\${errorName([outcome].flat()[0])}: \${errorReason(object)}\`;
      const NUMBERS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n';
      ${code}`);
      return (stdout + stderr).trim();
    }

    test('the addon is where node-gyp has put it', () => {
      expect(app.has('node_modules/actiongen-example-sqlite/build/Release/addon.node')).toBe(true);
    });

    test('each kind of value comes back as it was bound', () => {
      const code = `const values = [2n ** 62n, 0.5, 'é\\0x', '', Uint8Array.of(0, 1), new Uint8Array(), null];
      const [, [row]] = prepare('SELECT ?, ?, ?, ?, ?, ?, ?').all(values);
      console.log((await import('node:util')).isDeepStrictEqual(row, values));`;
      expect(run(code)).toBe('true');
    });

    test('a file keeps its rows once its database has been freed', () => {
      const code = `const first = Database.create({ path: 'a.db' });
      first.execute('CREATE TABLE t (a)');
      console.log(first.prepare('INSERT INTO t VALUES (1), (2)')[1].run(), first.free());
      console.log(Database.create({ path: 'a.db' }).prepare('SELECT sum(a) FROM t')[1].all()[1]);`;
      expect(run(code)).toBe('[ 0, 2 ] 0\n[ [ 3n ] ]');
    });

    test.each([
      ["explain(database.prepare('SELECT 1; SELECT 2'), database)", 'Syntax: expected one statement'],
      ["((s) => explain(s.run([1]), s))(prepare('SELECT ?, ?'))", 'Args: expected 2 values, got 1'],
      [
        "((s, got) => (s.each(() => (got = explain(s.all(), s))), got))(prepare('SELECT 1'))",
        'InUse: the statement is running',
      ],
      [
        "await (async () => Database.create({ path: 'no/a.db' }))().catch(String)",
        'unable to open database file (OpenFile)',
      ],
      ["await (async () => Statement.create({ sql: 'SELECT 1' }))().catch(String)", 'needs a Database as its owner'],
    ])('%s gives its reason', (expression, reason) => {
      expect(run(`console.log(${expression});`)).toContain(reason);
    });

    test('a row callback can throw, or free the database', () => {
      const code = `const numbers = prepare(NUMBERS + ' LIMIT 3');
      try { numbers.each(() => { throw new Error('enough'); }); } catch (error) { console.log(error.message); }
      console.log(numbers.each(([number]) => console.log(number, errorName(database.free()))));`;
      expect(run(code)).toBe('enough\n1n Okay\n2n NoMatchingObject\n3n NoMatchingObject\n0');
    });

    test('during a query a statement is Busy and can be freed, and the query can be stopped from its callback', () => {
      const code = `const other = prepare('SELECT 1');
      const outcome = await database.query(NUMBERS, ([number]) => {
        if (number === 1n) console.log(explain(other.all(), other), other.free(), acSignal(database));
      });
      console.log(explain(outcome, database), prepare('SELECT 2').all()[1], database.free());`;
      expect(run(code)).toBe('Busy: the database is in a query 0 0\nCancelled: interrupted [ [ 2n ] ] 0');
    });
  },
);
