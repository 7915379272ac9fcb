import { expect, test } from 'vitest';
import { blankCommentsAndStrings } from '../../../../generator/commands/cpp-source.js';

const CASES = {
  'a line comment': '// gone\nkept',
  'a line comment that is continued': '// \\\r\n gone\r\nkept',
  'a block comment': '/* "\n gone */ kept',
  'a block comment that never ends': 'kept /* gone',
  'a string': '"// \\" gone" kept',
  'a raw string': 'u8R"x( )" \n gone )x" kept',
  'a quotation mark as a character': `'"' kept "gone"`,
  'digits with a separator': "1'000 kept 2'000 // gone",
  'an apostrophe in a directive': "#error don't\nkept // won't be gone",
  'lines that are turned off': '#if 0\n#ifdef A\n#else\n#endif\ngone\n#else\nkept\n#endif',
};

test.each(Object.entries(CASES))('only code is left, in its place, around %s', (_, text) => {
  const found = [...blankCommentsAndStrings(text).matchAll(/kept|gone/g)].map(({ index }) => index);
  expect(found).toEqual([text.indexOf('kept')]);
});
