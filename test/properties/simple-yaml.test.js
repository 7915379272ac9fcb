// The fast path of the loader may give up on any text, but what it reads has to be what the library reads.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { Findings } from '../../dist/generator/diagnostics/findings.js';
import { parseWithLibrary } from '../../dist/generator/frontend/load/parse.js';
import { readSimpleYaml } from '../../dist/generator/frontend/load/simple-yaml.js';
import { ROOT } from '../support/project.js';

const numRuns = 4000 * (process.env.PROPERTY_RUNS ?? 1);
const written = (tree) => JSON.stringify(tree, (key, value) => (key === 'source' ? undefined : value));

/** Whether the fast path has read it. */
function compare(text) {
  const source = { path: 'a.yaml', text };
  const simple = readSimpleYaml(source);
  if (!simple) return false;
  const findings = new Findings();
  expect([written(parseWithLibrary(source, findings)), findings.list]).toEqual([written(simple), []]);
  return true;
}

test('it reads the standard definitions', () => {
  const names = readdirSync(join(ROOT, 'idl'), { recursive: true }).filter((name) => name.endsWith('.yaml'));
  const read = names.filter((name) => compare(readFileSync(join(ROOT, 'idl', name), 'utf8')));
  expect(read.length).toBeGreaterThan(names.length / 2);
});

const piece = fc.constantFrom(
  ...'abc1.é -:#,[]{}\'"\\|>?&*!%@`~<\n\n  ',
  ': ',
  ' #',
  '- ',
  '\n  ',
  '|-\n    ',
  '<<',
  '\n---\n',
  '---',
);
const word = fc.oneof(
  { arbitrary: fc.stringMatching(/^[a-d]{1,2}$/), weight: 4 },
  fc.string({ unit: piece, maxLength: 6 }),
);
const { map } = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 3 }, word, fc.array(tie('node'), { maxLength: 3 }), tie('map')),
  map: fc.dictionary(word, tie('node'), { minKeys: 1, maxKeys: 3 }),
}));
const style = fc.record({
  indent: fc.integer({ min: 1, max: 3 }),
  indentSeq: fc.boolean(),
  collectionStyle: fc.constantFrom('any', 'flow'),
  defaultKeyType: fc.constant('PLAIN'),
  defaultStringType: fc.constantFrom('PLAIN', 'PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_FOLDED', 'BLOCK_LITERAL'),
});
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.oneof(piece, fc.constant(''))), { maxLength: 3 });

test('it agrees with the library on random YAML, and on damaged YAML', () => {
  let read = 0;
  const property = fc.property(map, style, edits, (value, options, changes) => {
    let text = stringify(value, options);
    if (options.collectionStyle === 'flow') text = `top: ${text.trimEnd().replaceAll('\n', '\n ')}\n`;
    for (const [place, cut, added] of changes)
      text = text.slice(0, place % text.length) + added + text.slice((place % text.length) + cut);
    if (compare(text)) read++;
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(read).toBeGreaterThan(numRuns / 10);
});

test('it reads several documents, and leaves empty ones to the library', () => {
  const texts = [
    '# a\n---\na: 1\n',
    'a: |\n  b\n\n---\n\n# c\nd:\n- e\n---\nf: [g]',
    'a: 1\n---\n',
    '---\n---\na: 1',
    'a:\n---\nb: 1',
  ];
  expect(texts.map(compare)).toEqual([true, true, false, false, false]);
});
