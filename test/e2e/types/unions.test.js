// The unit tests run this code. Here it is compiled, all in one run, as each run costs seconds.
import { expect, test } from 'vitest';
import * as parsing from '../../support/parsing.js';
import { Project } from '../../support/project.js';
import { NESTED_TAGS, PARTLY_TAGGED, partlyTagged, TAG_SETS, WIDE, wideWithFields } from '../../support/unions.js';

const PROJECTS = {
  ...Object.fromEntries(TAG_SETS.map(([, tags], index) => [`wide-${index}`, wideWithFields(tags)])),
  ...Object.fromEntries(PARTLY_TAGGED.map((type, index) => [`partly-tagged-${index}`, partlyTagged(type)])),
  ...WIDE,
  parsing: parsing.FILES,
  nested: NESTED_TAGS,
};

test('the code for wide unions, partly tagged ones, and those with further tags or schemas compiles', async () => {
  const all = new Project();
  for (const [folder, files] of Object.entries(PROJECTS)) await all.below(folder).writeAll(files).built();
  expect(all.compile({ skipLibCheck: true }, 'current')).toBe('');
});
