import fc from 'fast-check';
import { Clipboard, File, Memory, Text, Time, Timer } from 'actiongen/classes';
import { CLIPMODE, DATA, ERR, errorReason, waitForObjects } from 'actiongen/runtime';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '../../../support/in-process.js';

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

  const wide = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeffé€\r2')],
    ['UTF-16LE', wide('\ufeffé€\r\n2')],
    ['UTF-16BE', wide('\ufeffé€\n2').swap16()],
    ['UTF-16LE with no mark', wide('é€\r2')],
    ['UTF-16BE with no mark', wide('é€\r2').swap16()],
    ['Windows-1252', Buffer.of(0xe9, 0x80, 13, 0x32)],
  ])('reads %s', (_, content) => {
    expect(Text.create({ path: project.write('a', content).path('a') }).lines).toEqual(['é€', '2']);
  });

  test.each(['Привет мир\n', '日本語です\n'])('reads %j in UTF-16 with no mark', (text) => {
    for (const content of [wide(text), wide(text).swap16()])
      expect(Text.create({ path: project.write('a', content).path('a') }).text).toBe(text);
  });

  test('UTF-8 with a NUL in second place, as 1.0.0 saved it, is not taken for UTF-16', () => {
    expect(Text.create({ path: project.write('a', 'a\0bcd!').path('a') }).text).toBe('a\0bcd!');
  });

  test('a file that is not text is refused with the place', () => {
    const [text, path] = [Text.create(), project.write('a.png', Buffer.of(0x89, 10, 65, 1)).path('a.png')];
    expect([text.dataFeed(null, DATA.FILE, path), errorReason(text)]).toEqual([
      ERR.InvalidData,
      expect.stringContaining('a.png:2:2: '),
    ]);
  });

  test('Write may stop inside a character, and so may RAW', () => {
    const [text, bytes] = [Text.create(), Buffer.from('a😀é')];
    const codes = [text.write(bytes.subarray(0, 2)), text.dataFeed(null, DATA.RAW, bytes.subarray(2, 4)), text.text];
    expect([...codes, text.write(bytes.subarray(4)), text.text]).toEqual([[0, 2], 0, 'a', [0, 3], 'a😀é']);
    expect([text.write(Buffer.of(65, 0xff)), text.write(Buffer.of(66)), text.text]).toEqual([
      [ERR.InvalidData, 0],
      [0, 1],
      'a😀éB',
    ]);
  });

  test('any edits of a long text give what they give on a string, and are undone', () => {
    const part = fc
      .array(fc.constantFrom('\r', '\n', '\r\n', 'a', 'b'.repeat(255), 'c'.repeat(510)), { maxLength: 12 })
      .map((all) => all.join(''));
    const property = fc.property(
      part,
      fc.array(fc.tuple(fc.nat(), fc.nat(600), part), { maxLength: 12 }),
      (first, edits) => {
        const [text, clipboard] = [Text.create({ text: first }), Clipboard.create()];
        let model = first;
        for (const [place, length, inserted] of edits) {
          const start = place % (model.length + 1);
          text.select(start, start + length);
          clipboard.addText(inserted);
          text.clipboard(CLIPMODE.PASTE);
          model = model.slice(0, start) + inserted + model.slice(start + length);
          expect([text.text, text.selectionEnd]).toEqual([model, start + inserted.length]);
        }
        const walked = [];
        text.select(0, 0);
        while (text.next() === ERR.Okay) walked[text.line - 1] = text.selection;
        expect(walked).toEqual(model.split(/\r\n?|\n/).slice(1));
        text.undo(99);
        expect(text.text).toBe(first);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  describe('with bytes that end within a character', () => {
    const latin = Buffer.from('café', 'latin1');

    test.each([
      ['File', () => File.create({ path: project.write('latin.txt', latin).path('latin.txt') })],
      ['Memory', () => Memory.create({ data: latin })],
    ])("a %s's CopyData says so", (_, makeSource) => {
      const source = makeSource();
      expect([source.copyData(Text.create()), errorReason(source)]).toEqual([
        ERR.InvalidData,
        expect.stringContaining('within a character'),
      ]);
    });

    test.each(['é', '€', '😀'])('it is not saved until the rest of %s has come', (character) => {
      const text = Text.create();
      const codes = [...Buffer.from(character)].map((byte) => {
        text.write(Uint8Array.of(byte));
        return text.saveToObject(Memory.create());
      });
      expect([codes.pop(), new Set(codes), text.text]).toEqual([ERR.Okay, new Set([ERR.InvalidData]), character]);
    });

    test('Clear forgets them', () => {
      const text = Text.create();
      text.write(latin);
      expect([text.clear(), text.saveToObject(Memory.create())]).toEqual([ERR.Okay, ERR.Okay]);
    });
  });

  test.each(['', 'a\r\nb\n', '\ufeffmarked', 'ends in \0', 'a\0b\0', 'ÿþ'])(
    '%j is the same once saved and loaded',
    (content) => {
      expect(Text.create({ path: saved(Text.create({ text: content })) }).text).toBe(content);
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
