import { acSignal, assertOkay, errorName, errorReason } from 'actiongen/runtime';
import { Database, type Statement } from './index.js';

const database = Database.create();

function prepare(sql: string): Statement {
  const [error, statement] = database.prepare(sql);
  assertOkay(error, database);
  return statement as Statement;
}

assertOkay(database.execute('CREATE TABLE moons (name TEXT PRIMARY KEY, found INTEGER, radius REAL)'), database);
const insert = prepare('INSERT INTO moons VALUES (?, ?, ?)');
insert.run(['Titan', 1655n, 2574.7]);
insert.run(['Phobos', 1877n, 11.3]);
insert.run(['Moon', null, 1737.4]);

const select = prepare('SELECT name, found FROM moons WHERE radius > ? ORDER BY name');
console.log(select.columns, select.all([1000])[1]);
select.each(([name]) => console.log('A row:', name), [2000]);

console.log(`${errorName(insert.run(['Titan', 0n, 0])[0])}: ${errorReason(insert)}`);
console.log(`${errorName(database.prepare('SELECT * FROM planets')[0])}: ${errorReason(database)}`);

const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n';
const query = database.query(ENDLESS, () => {});
setTimeout(() => {
  console.log('The main thread goes on, and the database is', errorName(database.execute('SELECT 1')));
  acSignal(database);
}, 50);
console.log(`${errorName(await query)}: ${errorReason(database)}`);

database.free();
console.log('After Free, a statement gives', errorName(select.all([0])[0]));
