import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { Config, File, FL, Memory } from 'actiongen/classes';
import { ERR, errorReason } from 'actiongen/runtime';
import { beforeEach, describe, expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';

let project;
beforeEach(() => void (project = new Project()));
const configOf = (content, name = 'a') => Config.create({ path: project.write(name, content).path(name) });
const entriesOf = (config) => Object.fromEntries(config.keys.map((key) => [key, config.getKey(key)[1]]));

function saved(object) {
  const memory = Memory.create();
  expect(object.saveToObject(memory)).toBe(ERR.Okay);
  return project.write('saved', memory.data).path('saved');
}

/** The file after these keys are set and saved. */
function after(content, changes, name = 'a') {
  const config = configOf(content, name);
  for (const pair of Object.entries(changes)) expect(config.setKey(...pair)).toBe(ERR.Okay);
  expect([config.saveSettings(), errorReason(config)]).toEqual([ERR.Okay, '']);
  return readFileSync(config.path, typeof content === 'string' ? 'utf8' : null);
}

describe('Config', () => {
  test('any key and value survive saving', () => {
    const config = Config.create({ path: project.path('a.json') });
    const pairs = [
      ['__proto__', 'x'],
      ['', '"\n\ud800'],
      ['Größe', ''],
    ];
    for (const pair of pairs) config.setKey(...pair);
    expect(config.saveSettings()).toBe(ERR.Okay);
    for (const path of [config.path, saved(config)]) {
      const loaded = Config.create({ path });
      expect(loaded.keys.map((key) => [key, loaded.getKey(key)[1]])).toEqual(pairs);
    }
  });

  test.each(['{"a": "1"', '', '[]', 'not INI', '{"a": "1", "A": "2"}', Buffer.from([0x7b, 0xff])])(
    'Refresh from %j fails and changes nothing',
    (content) => {
      const config = Config.create({ path: project.write('a.json', '{"kept": "yes"}').path('a.json') });
      project.write('a.json', content);
      expect([config.refresh(), config.getKey('KEPT')]).toEqual([ERR.InvalidData, [ERR.Okay, 'yes']]);
    },
  );

  test('a damaged file is refused at Init, and a missing one at Refresh', () => {
    expect(() => Config.create({ path: project.write('a.json', '{').path('a.json') })).toThrow(/InvalidData/);
    const config = Config.create({ path: project.path('no/a.json') });
    expect([config.refresh(), config.saveSettings(), Config.create().saveSettings()]).toEqual([
      ERR.FileNotFound,
      ERR.FileNotFound,
      ERR.MissingPath,
    ]);
  });

  test.skipIf(process.platform === 'win32')(
    'saving replaces the file in one step, and keeps its mode and links to it',
    () => {
      const real = project.write('real.json', '{}').path('real.json');
      chmodSync(real, 0o600);
      symlinkSync(real, project.path('link.json'));
      const before = statSync(real).ino;
      Config.create({ path: project.path('link.json') }).saveSettings();
      expect([
        statSync(real).ino === before,
        statSync(real).mode & 0o777,
        lstatSync(project.path('link.json')).isSymbolicLink(),
      ]).toEqual([false, 0o600, true]);
      expect(Object.keys(project.snapshot())).toEqual(['package.json', 'real.json']);
    },
  );
});

const INI =
  '; top\r\nfree=1\r\n[Locale] # note\r\n  Language = en\r\nEmpty =\r\nPad = " x "\r\n\r\n# next\r\n[a.b]\r\nflag\r\ncolour = #fff';
const JSONC =
  '{\n\t// Mine\n\t"big": 12345678901234567890, /* exact */\n\t"on": true,\n\t"list": [1, { "a": "b c" },],\n\t"name": "x" // last\n}';

describe('formats', () => {
  test('INI has keys by section, and JSON gives the text of any value', () => {
    expect(entriesOf(configOf(INI))).toEqual({
      free: '1',
      'Locale.Language': 'en',
      'Locale.Empty': '',
      'Locale.Pad': ' x ',
      'a.b.flag': '',
      'a.b.colour': '#fff',
    });
    expect(entriesOf(configOf(JSONC))).toEqual({
      big: '12345678901234567890',
      on: 'true',
      list: '[1,{"a":"b c"}]',
      name: 'x',
    });
  });

  test('a save changes only what was set', () => {
    expect([after(INI, {}), after(JSONC, { list: '[1,{"a":"b c"}]' })]).toEqual([INI, JSONC]);
    expect(
      after(INI, {
        'locale.language': 'fr',
        'Locale.Empty': 'e',
        'LOCALE.New': '"q"',
        'a.b.flag': 'y',
        'c.d.e': '1',
        top: '2',
      }),
    ).toBe(
      '; top\r\nfree=1\r\ntop = 2\r\n[Locale] # note\r\n  Language = fr\r\nEmpty = e\r\nPad = " x "\r\nNew = ""q""\r\n\r\n# next\r\n[a.b]\r\nflag = y\r\ncolour = #fff\r\n\r\n[c]\r\nd.e = 1\r\n',
    );
    expect(after(JSONC, { big: '5', on: 'maybe', added: '7' })).toBe(
      '{\n\t// Mine\n\t"big": 5, /* exact */\n\t"on": "maybe",\n\t"list": [1, { "a": "b c" },],\n\t"name": "x", // last\n\t"added": "7"\n}',
    );
    expect(after('{"a":1}', { b: '2' })).toBe('{"a":1,"b":"2"}');
  });

  test('the dialects of other tools are read, and a key that cannot be set safely is refused', () => {
    expect(after('[a]\n', { 'branch "v1.2".remote': 'o' })).toBe('[a]\n\n[branch "v1.2"]\nremote = o\n');
    expect(configOf('//host/:token=1\n!includedir /etc\n[*.[ch]]\ntab=2').keys).toEqual([
      '//host/:token',
      '*.[ch].tab',
    ]);
    const config = configOf(
      '[b "X"]\nr=1\n[b "x"]\nr=2\n[c]\n\tl = log \\\n  --format=x\nlist =\n  a>=1\nq="one\ntwo=2"\ndir=C:\\\nend=1',
    );
    const codes = ['b "X".r', 'c.l', 'c.list', 'c.q', 'c.dir'].map((key) => config.setKey(key, 'new'));
    expect(codes).toEqual([...Array(4).fill(ERR.InvalidData), ERR.Okay]);
  });

  test('a new file is JSON as 1.0.0 wrote it, or INI if it is named so', () => {
    expect(after('', { 'a.b': '1', c: '' }, 'a.cfg')).toBe(`${JSON.stringify({ 'a.b': '1', c: '' }, undefined, 2)}\n`);
    expect(after('', { 'a.b': '1' }, 'a.ini')).toBe('[a]\nb = 1\n');
  });

  test('the encoding stays, unless it cannot hold a new value', () => {
    const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
    expect(after(wide('a = é\r'), { b: '€' })).toEqual(wide('a = é\rb = €\r'));
    expect(after(Buffer.from('a=é', 'latin1'), { a: 'é€' })).toEqual(Buffer.from('a=é\x80', 'latin1'));
    expect(after(Buffer.from('a=é', 'latin1'), { a: 'é→' })).toEqual(Buffer.from('a=é→'));
  });

  test.each([
    ['{\n"a": "1",\n"b"', /a:3:4: the JSON is damaged: colon expected/],
    ['{ "a": 1,\r"A": 2 }', /a:2:1: "A" and "a" differ only in case/],
    ['[1]', /a:1:1: the JSON is not an object/],
    ['[s]\n  what is this', /a:2:3: expected JSON, or a line of INI/],
    [`{"a":${'['.repeat(100_000)}`, /a:1:1: the JSON nests too deeply/],
  ])('a refusal says where and why: %#', (content, reason) => expect(() => configOf(content)).toThrow(reason));
});

describe('SaveSettings', () => {
  test('leaves a file alone that it cannot read, or that is locked', () => {
    const config = configOf('{}');
    const file = File.create({ path: config.path });
    config.setKey('a', '1');
    file.lock();
    expect([config.saveSettings(), file.free(), project.read('a')]).toEqual([ERR.Locked, ERR.Okay, '{}']);
    project.write('a', '{ "cut');
    expect([config.saveSettings(), project.read('a')]).toEqual([ERR.InvalidData, '{ "cut']);
  });

  test('keeps what another has changed meanwhile', () => {
    const [first, second] = [configOf('a = 1\nb = 1\n'), configOf('a = 1\nb = 1\n')];
    first.setKey('a', '2');
    second.setKey('c', '3');
    expect([first.saveSettings(), second.saveSettings(), project.read('a')]).toEqual([0, 0, 'a = 2\nb = 1\nc = 3\n']);
  });

  test.skipIf(process.platform === 'win32')('keeps a hard link, a link to nothing, and a File that is open', () => {
    linkSync(project.write('hard', '').path('hard'), project.path('a'));
    symlinkSync('target', project.path('soft'));
    const file = File.create({ path: project.write('open', '').path('open'), flags: FL.WRITE });
    for (const name of ['a', 'soft', 'open']) after('', { key: name }, name);
    project.remove('target');
    Config.create({ path: project.path('soft') }).saveSettings();
    file.seekEnd(0);
    file.dataText('// more');
    file.free();
    expect(['hard', 'target', 'open'].map((name) => project.read(name))).toEqual([
      '{\n  "key": "a"\n}\n',
      '{}\n',
      '{\n  "key": "open"\n}\n// more',
    ]);
  });

  test.skipIf(process.getuid?.() !== 0)('keeps the owner', () => {
    const config = configOf('{}');
    chownSync(config.path, 1234, 5678);
    expect([config.saveSettings(), statSync(config.path)]).toEqual([
      ERR.Okay,
      expect.objectContaining({ uid: 1234, gid: 5678 }),
    ]);
  });
});

test('a list of 25,000 objects is one value, without its white space and closing commas', () => {
  const items = Array.from({ length: 25_000 }, (_, id) => ({ id, tags: [',', ']'] }));
  const text = JSON.stringify({ items }, null, 1).replaceAll('"]"\n', '"]",\n');
  expect(configOf(text).getKey('items')).toEqual([ERR.Okay, JSON.stringify(items)]);
});
