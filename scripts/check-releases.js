// Compares idl/ with the published models of each release. It fails on a break, and on a new member of a released class, as a
// user's sub-class may already have that name. Give it another copy of the project to check that one's idl/.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareLibraries } from '../dist/generator/commands/breaking/compare.js';
import { DiagnosticLog } from '../dist/generator/diagnostics/log.js';
import { checkLibrary } from '../dist/generator/frontend/check/library.js';
import { loadIdl } from '../dist/generator/frontend/load/files.js';
import { parseModelFiles } from '../dist/generator/frontend/schema/published.js';
import { STANDARD } from '../dist/generator/model/model.js';
import { stubName, stubsOf } from '../dist/generator/model/names.js';
import { allActions, allFields, allMethods, classesOf } from '../dist/generator/model/queries.js';

const MODELS = join(import.meta.dirname, '../test/compatibility/models');
const root = process.argv[2] ?? join(import.meta.dirname, '..');

/** What 1.1.0 added. Sub-classes keep those names through generator/model/packages.ts, at a cost in typings: do not add to this. */
const EXCUSED = { '1.0.0': ['Bitmap.SaveToObject', 'File.Hide', 'File.Show', 'Text.Write'] };

function checkFiles(specifier, files, uses) {
  const log = new DiagnosticLog();
  const library = checkLibrary({ specifier, package: 'actiongen' }, files, uses, log);
  if (log.failed) throw new Error(log.list.map(({ message }) => message).join('\n'));
  return library;
}

function loadLibraries(readFiles) {
  const standard = checkFiles(STANDARD, readFiles('standard'), []);
  return { standard, classes: checkFiles('actiongen/classes', readFiles('classes'), [standard]) };
}

/** Lists `Class.Member` for each member of each class. Every object has a method for each stub. */
function listMembers({ standard, classes }) {
  const ofClass = (each) =>
    [...allFields(each), ...allMethods(each), ...allActions(each)].map(({ name }) => `${each.name}.${name}`);
  const stubs = [...standard.actions.values(), ...classes.actions.values()].flatMap(stubsOf);
  return [...stubs.map((stub) => `ActionObject.${stubName(stub)}`), ...classesOf(classes).flatMap(ofClass)];
}

function findFaults(release, now) {
  const readModel = (name) =>
    parseModelFiles(JSON.parse(readFileSync(join(MODELS, release, `${name}.json`), 'utf8')), release);
  const earlier = loadLibraries(readModel);
  const known = [...listMembers(earlier), ...(EXCUSED[release] ?? [])];
  const isReleased = (member) => member.startsWith('ActionObject.') || earlier.classes.types.has(member.split('.')[0]);
  const added = listMembers(now).filter((member) => isReleased(member) && !known.includes(member));
  // A new handler is that of a new member, and those have been judged.
  const breaks = ['standard', 'classes']
    .flatMap((name) => compareLibraries(earlier[name], now[name]))
    .filter(({ code }) => code !== 'new-handler');
  return [
    ...breaks.map(({ message }) => message),
    ...added.map((member) => `${member} is a new member of a released class`),
  ];
}

const FOLDERS = { standard: 'idl', classes: 'idl/classes' };
const now = loadLibraries((name) => loadIdl(root, join(root, FOLDERS[name]), new DiagnosticLog()));
for (const release of readdirSync(MODELS)) {
  const faults = findFaults(release, now);
  for (const fault of faults) console.error(`Since ${release}: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
  else console.log(`idl/ keeps all of ${release}`);
}
