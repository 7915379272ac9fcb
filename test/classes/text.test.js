import { lstatSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { Clipboard, Config, Memory, Text, Time, Timer } from 'actiongen/classes';
import { CLIPMODE, DATA, ERR, waitForObjects } from 'actiongen/runtime';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '../support/project.js';

let project;
beforeEach(() => void (project = new Project()));

function saved(object) {
  const memory = Memory.create();
  expect(object.saveToObject(memory)).toBe(ERR.Okay);
  return project.write('saved', memory.data).path('saved');
}

describe('Text', () => {
  test('adds each kind of feed to its end', () => {
    const text = Text.create();
    project.write('wide.txt', Buffer.from('\ufeff|file', 'utf16le'));
    text.dataText('a<b\r\n');
    text.dataXML('<?xml version="1.0"?><p>x &amp; <b>y</b></p>');
    text.dataContent('|<i>one</i><i>two</i>');
    text.dataFeed(null, DATA.FILE, project.path('wide.txt'));
    text.dataFeed(null, DATA.RAW, Buffer.from('|raw!'), 4);
    expect(text.lines).toEqual(['a<b', 'x & y|onetwo|file|raw']);
  });

  test('adds nothing from a feed that it cannot read', () => {
    const text = Text.create({ text: 'kept' });
    const feeds = [
      [DATA.XML, '<a>'],
      [DATA.TEXT, Uint8Array.of(0xff)],
      [DATA.RECEIPT, '<receipt'],
      [DATA.FILE, project.path('no')],
      [DATA.IMAGE, ''],
    ];
    expect(feeds.map((feed) => text.dataFeed(null, ...feed))).toEqual([
      ERR.InvalidData,
      ERR.InvalidData,
      ERR.InvalidData,
      ERR.FileNotFound,
      ERR.NoSupport,
    ]);
    expect([text.text, text.undo()]).toEqual(['kept', ERR.NothingDone]);
  });

  test('Next and Prev select line by line', () => {
    const text = Text.create({ text: 'one\r\n\nthree' });
    const step = (name) => [text[name](), text.line, text.selection];
    expect(['prev', 'next', 'next', 'next', 'prev', 'prev'].map(step)).toEqual([
      [ERR.NothingDone, 0, ''],
      [ERR.Okay, 1, ''],
      [ERR.Okay, 2, 'three'],
      [ERR.NothingDone, 2, 'three'],
      [ERR.Okay, 1, ''],
      [ERR.Okay, 0, 'one'],
    ]);
  });

  test('cuts, copies and pastes through the Clipboard class', () => {
    const [from, to, clipboard] = [
      Text.create({ text: 'a😀b\nline' }),
      Text.create({ text: '[x]' }),
      Clipboard.create(),
    ];
    clipboard.clear();
    expect(to.clipboard(CLIPMODE.PASTE)).toBe(ERR.NoData);
    from.select(2, 4);
    from.clipboard(CLIPMODE.CUT);
    clipboard.addFiles(['a.png']);
    to.select(1, 2);
    to.clipboard(CLIPMODE.PASTE);
    expect([from.text, to.text]).toEqual(['a\nline', '[😀b]']);
    from.clipboard(CLIPMODE.COPY);
    expect([clipboard.getFiles(), clipboard.getFiles(DATA.FILE)]).toEqual([
      [ERR.Okay, DATA.TEXT, [], 'a'],
      [ERR.Okay, DATA.FILE, ['a.png'], ''],
    ]);
  });

  test('pasting over the same text still moves past it', () => {
    const text = Text.create({ text: 'ab' });
    text.select();
    for (const mode of [CLIPMODE.COPY, CLIPMODE.PASTE, CLIPMODE.PASTE]) text.clipboard(mode);
    expect(text.text).toBe('abab');
  });

  test('undoes and redoes several steps, and a new change ends Redo', () => {
    const text = Text.create();
    for (const part of 'abc') text.dataText(part);
    text.clear();
    const after = (code) => [code, text.text];
    expect([after(text.undo(2)), after(text.redo()), after(text.undo(99)), after(text.undo())]).toEqual([
      [0, 'ab'],
      [0, 'abc'],
      [0, ''],
      [ERR.NothingDone, ''],
    ]);
    text.text = 'new';
    expect(text.redo()).toBe(ERR.NothingDone);
  });

  test.each(['', 'a\r\nb\n', '\ufeffmarked', 'ends in \0'])('%j is the same once saved and loaded', (content) => {
    expect(Text.create({ path: saved(Text.create({ text: content })) }).text).toBe(content);
  });
});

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

  test.each(['{"a": "1"', '', '[]', '{"a": 1}', '{"a": "1", "A": "2"}', Buffer.from([0x7b, 0xff])])(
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

test('Time holds still until Query', () => {
  vi.useFakeTimers({ now: new Date(2030, 1, 3, 4, 5, 6) });
  onTestFinished(() => void vi.useRealTimers());
  const time = Time.create();
  vi.advanceTimersByTime(60_000);
  expect([time.year, time.month, time.day, time.hour, time.minute, time.second]).toEqual([2030, 2, 3, 4, 5, 6]);
  expect([time.query(), time.minute]).toEqual([ERR.Okay, 6]);
});

test('a Timer signals when it is done, objects to Free until then, and can be stopped', async () => {
  const timer = Timer.create({ interval: 1 });
  expect([timer.activate(), timer.free(), await waitForObjects([timer]), timer.active]).toEqual([
    ERR.Okay,
    ERR.InUse,
    ERR.Okay,
    false,
  ]);
  timer.acSignal();
  timer.activate();
  timer.deactivate();
  expect([await waitForObjects([timer], { timeout: 20 }), timer.free()]).toEqual([ERR.TimeOut, ERR.Okay]);
});
