import { assertContracts } from 'actiongen/testing';
import { test } from 'vitest';
import { Document, Script, Sound, Vector, XML, chime } from './classes.js';
import { bytes, memorySource, rewrite } from './support.js';

/** The kit feeds RAW, TEXT and REQUEST, and these classes take only XML and CONTENT. */
const OTHER_FEEDS = ['raw-is-write', 'nul-is-not-text', 'obeys-size', 'answers-request'].map(
  (rule) => `DataFeed/${rule}`,
);

test('XML keeps the contracts', () =>
  assertContracts(() => XML.create({ statement: '<a><b>text</b></a>' }), {
    key: '/a/b',
    caseSensitiveKeys: true,
    data: (xml) => xml.statement,
    load: (saved) => XML.create({ statement: new TextDecoder().decode(saved) }),
    expectedSkips: ['SetKey/ignores-case', 'GetKey/ignores-case', ...OTHER_FEEDS],
  }));

test('Script keeps the contracts', () =>
  assertContracts(() => Script.create({ statement: 'x = 1' }), { expectedSkips: [] }));

test('Sound keeps the contracts', () =>
  assertContracts(() => Sound.create({ source: memorySource(chime(440, 0.25)) }), {
    load: (saved) => Sound.create({ source: memorySource(saved) }),
    badFields: [{ source: null }, { source: memorySource(bytes('not WAV')) }],
    // The kit has no way to make a recording longer.
    expectedSkips: ['SaveToObject/sends-all'],
  }));

test('Vector keeps the contracts', () =>
  assertContracts(() => Vector.create(), { data: (vector) => vector.path, expectedSkips: OTHER_FEEDS }));

test('Document keeps the contracts', () =>
  assertContracts(() => Document.create({ source: memorySource(bytes('<document><p>One</p></document>')) }), {
    data: (document) => JSON.stringify(document.blocks),
    changeSource: ({ source }) => rewrite(source.object, '<document><p>Two</p></document>'),
    breakSource: ({ source }) => rewrite(source.object, '<document>'),
    badFields: [{ source: null }],
    expectedSkips: [],
  }));
