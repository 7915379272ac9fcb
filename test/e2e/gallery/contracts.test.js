import { DATA } from 'actiongen/runtime';
import { assertContracts } from 'actiongen/testing';
import { test } from 'vitest';
import { Document, Script, Sound, Vector, XML, chime } from './classes.js';
import { bytes, memorySource, rewrite } from './support.js';

/** These classes have no Write, and take no requests. */
const OTHER_FEEDS = ['DataFeed/raw-is-write', 'DataFeed/answers-request'];

test('XML keeps the contracts', () =>
  assertContracts(() => XML.create({ statement: '<a><b>text</b></a>' }), {
    key: '/a/b',
    caseSensitiveKeys: true,
    data: (xml) => xml.statement,
    load: (saved) => XML.create({ statement: new TextDecoder().decode(saved) }),
    feed: (text) => [DATA.XML, `<a><b>${text}</b></a>`],
    expectedSkips: OTHER_FEEDS,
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
  assertContracts(() => Vector.create(), {
    data: (vector) => vector.path,
    feed: (text) => [DATA.CONTENT, `<path d="M0 0H1V${bytes(text).join(' ')}"/>`],
    expectedSkips: OTHER_FEEDS,
  }));

test('Document keeps the contracts', () =>
  assertContracts(() => Document.create({ source: memorySource(bytes('<document><p>One</p></document>')) }), {
    data: (document) => JSON.stringify(document.blocks),
    changeSource: ({ source }) => rewrite(source.object, '<document><p>Two</p></document>'),
    breakSource: ({ source }) => rewrite(source.object, '<document>'),
    badFields: [{ source: null }],
    expectedSkips: [],
  }));
