import * as classes from 'actiongen/classes';
import { AC, findClass, getClass } from 'actiongen/runtime';
import { checkContracts } from 'actiongen/testing';
import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';
import { subjects } from '../../../support/subjects.js';

const NEVER_FULL = ['Write/writes-what-fits', 'Write/full-is-low-capacity'];
const NO_REQUESTS = ['DataFeed/answers-request'];
const NO_DESTINATION = ['Flush/stores', 'Flush/happens-at-free'];
const NO_POSITION = ['Clear/keeps-position-inside'];
const rulesOf = (action, rules) => rules.split(' ').map((rule) => `${action}/${rule}`);
const BY_POSITION = rulesOf('Write', 'advances-position starts-at-position follows-model grows-size');

/** The rules that cannot be judged for each subject. */
const SKIPS = {
  File: [NEVER_FULL, NO_REQUESTS],
  'a read-only File': [
    [NEVER_FULL, NO_REQUESTS, NO_DESTINATION, NO_POSITION, BY_POSITION],
    rulesOf('Write', 'obeys-length takes-what-it-counts'),
    rulesOf('Clear', 'removes-data leaves-no-trace keeps-object-usable'),
    rulesOf('DataFeed', 'raw-is-write nul-is-not-text obeys-size'),
  ],
  'a File that is always the same one': [NEVER_FULL, NO_REQUESTS],
  Time: ['Init/validates', 'Query/reports-failure'],
  Memory: [['Init/validates'], NEVER_FULL, NO_REQUESTS, NO_DESTINATION],
  'a Memory with a capacity': [NO_REQUESTS, NO_DESTINATION],
  Text: [NEVER_FULL, NO_POSITION, BY_POSITION],
  Config: NO_POSITION,
  Clipboard: NO_POSITION,
  Bitmap: NO_POSITION,
  Picture: ['SaveToObject/sends-all'],
  JPEG: ['SaveToObject/sends-all'],
};

test.each(Object.entries(subjects(new Project().dir)))(
  '%s keeps its contracts',
  async (name, { Class, make, options }) => {
    const others = (await checkContracts(() => make(Class), options)).filter(({ status }) => status !== 'passed');
    expect(Object.fromEntries(others.map(({ action, rule, status }) => [`${action}/${rule}`, status]))).toEqual(
      Object.fromEntries((SKIPS[name] ?? []).flat(2).map((rule) => [rule, 'skipped'])),
    );
  },
);

test('between them the classes handle every action but DragDrop and those of the runtime', () => {
  const all = Object.entries(classes)
    .filter(([name]) => findClass(name))
    .map(([, each]) => getClass(each));
  const handled = new Set(all.flatMap(({ actions }) => actions));
  expect(all).toHaveLength(12);
  expect(
    Object.values(AC)
      .filter((each) => !handled.has(each))
      .map(({ name }) => name),
  ).toEqual(['DragDrop', 'SetField', 'Signal']);
});
