import { Memory } from 'actiongen/classes';
import { AC, DATA, ERR, getObject, listChildren, subscribeAction, waitForObjects } from 'actiongen/runtime';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { blocksOf } from '../../support/manual.js';
import { Project } from '../../support/project.js';
import { Document, Script, Sound, Vector, XML, chime } from './classes.js';
import { bytes, memorySource, outcome, rewrite } from './support.js';

describe('XML', () => {
  test('keys are XPath, and values stay text', () => {
    const xml = XML.create({
      statement: '<a xmlns:n="urn:n"><b id="1"/><n:c>deep</n:c></a>',
      namespaces: { x: 'urn:n' },
    });
    const value = '<i>"&\r\n\u2028\u0085\uFFFD</i>';
    const keys = ['/a/b', '//b/@id', '//b/@added', '/a/added'];
    for (const key of keys) expect(xml.setKey(key, value)).toBe(ERR.Okay);
    const copy = XML.create({ statement: xml.statement });
    for (const key of keys) expect(copy.getKey(key)).toEqual([ERR.Okay, value]);
    expect(copy.getKey('count(//i)')).toEqual([ERR.Okay, '0']);
    expect(xml.getKey('//x:c')).toEqual([ERR.Okay, 'deep']);
  });

  test('bad input is explained, and changes nothing', () => {
    const xml = XML.create({ statement: '<a><b/></a>' });
    expect(outcome(xml, xml.getKey('//[')[0])).toMatch(/^Syntax: .*not valid XPath/);
    expect(outcome(xml, xml.setKey('/a', 'x'))).toMatch(/has child elements/);
    expect(outcome(xml, xml.setKey('/a/c', 'x\0'))).toMatch(/index 1/);
    expect(xml.setKey('/a/c/d', 'x')).toBe(ERR.UnsupportedField);
    expect(outcome(xml, xml.acDataXML('<a>\n<b></a>'))).toMatch(/^Syntax: line 2/);
    expect(xml.statement).toBe('<a><b/></a>');
  });
});

describe('Script', () => {
  function run(statement, fields) {
    const lines = [];
    const script = Script.create({ statement, print: (line) => lines.push(line), ...fields });
    onTestFinished(() => void script.free());
    return { script, lines, result: outcome(script, script.activate()) };
  }

  test("the README's program runs", () => {
    const { result, lines } = run(blocksOf('examples/gallery/README.md').find(({ lang }) => lang === 'lua').value);
    expect([result, lines]).toEqual([run('').result, [expect.stringMatching(/size|width/i)]]);
  });

  test('buffers carry any bytes both ways', () => {
    const memory = Memory.create();
    const { lines } = run(
      `memory.acWrite(obj.buffer(string.char(0, 255, 10)))
       memory.acSeek(1, 0)
       local into = obj.buffer(3)
       print(select(2, memory.acRead(into, 2)), #memory.data, tostring(into):byte(1, 3))`,
      { globals: { memory } },
    );
    expect([[...memory.data], lines]).toEqual([[0, 255, 10], ['2\t3\t255\t10\t0']]);
  });

  test('actions, fields, methods and free work on any object', () => {
    const box = Vector.create();
    const text = '"]] .. error() --é';
    const { result, lines } = run(
      `box.acShow(); box.x = 5
       print(select(2, box.mtOutline()), box.acRefresh() == ERR.NoAction)
       local text = obj.new('Text', { text = words })
       text.select(0, 3)
       print(text.selection, text.lines[1])
       text:free()
       print(box.acResize(-1, 0) == ERR.OutOfRange, obj.reason(box))
       box.listener = function(event) print(event.kind) end`,
      { globals: { box, words: text } },
    );
    expect(result).toBe('Okay: ');
    expect([box.visible, box.x]).toEqual([true, 5]);
    box.input({ kind: 'click' });
    expect(lines).toEqual([
      `${box.outline()[1]}\ttrue`,
      `"]]\t${text}`,
      expect.stringMatching(/^true\texpected sizes/),
      'click',
    ]);
  });

  test('what it creates goes with it, and what it borrows stays', () => {
    const borrowed = Vector.create();
    const { script } = run("obj.new('XML'); obj.new('Vector').free()", { globals: { borrowed } });
    const created = listChildren(script);
    expect(created).toEqual([expect.any(XML)]);
    script.free();
    expect(getObject(created[0].uid)).toBeNull();
    expect(getObject(borrowed.uid)).toBe(borrowed);
  });

  test.each([
    ['x = 1\0', /^InvalidValue: text with a NUL, at index 5/],
    ['print("a\\0b")', /^InvalidValue: .*text with a NUL/],
    ['local t = {} t.t = t obj.new("XML", t)', /^InvalidValue: script:1: a table that contains itself/],
    ['\nif', /^Syntax: script:2:/],
    ['\nerror("no")', /^Exception: script:2: no/],
    ['\nobj.new("Cloud")', /^MissingClass: script:2: .*Cloud/],
    ['\nobj.new("Vector").fill = "plaid"', /^Args: script:2: .*plaid/],
    ['\nprint(obj.new("Vector").nope)', /script:2: Vector has no .*nope/],
    ['local v = obj.new("Vector") v.free()\nv.acShow()', /^NoMatchingObject: script:2:/],
    ['obj.new("Vector"):acShow()', /^Args: script:1: .*with a dot/],
  ])('%j fails with a code and a line', (statement, expected) => expect(run(statement).result).toMatch(expected));

  test('an endless loop is stopped', () => {
    expect(run('while true do end', { timeLimit: 0.01 }).result).toMatch(/^TimeOut: script:1:/);
  });
});

describe('Sound', () => {
  test('it saves what it loaded from a file', () => {
    const wav = chime(440, 2);
    const sound = Sound.create({ source: { kind: 'file', path: new Project({ 'a.wav': wav }).path('a.wav') } });
    const saved = Memory.create();
    expect(sound.saveToObject(saved)).toBe(ERR.Okay);
    expect(Buffer.from(saved.data).equals(wav)).toBe(true);
    expect([sound.duration, sound.output]).toEqual([2, 'silent']);
  });

  test('it signals at the end, and not once it is stopped or freed', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const sound = Sound.create({ source: memorySource(chime(440, 1)) });
    const signalled = vi.fn();
    subscribeAction(sound, AC.Signal, signalled);
    sound.activate();
    vi.advanceTimersByTime(999);
    expect(sound.active).toBe(true);
    sound.deactivate();
    vi.advanceTimersByTime(5000);
    expect(signalled).not.toHaveBeenCalled();
    sound.activate();
    vi.advanceTimersByTime(1000);
    expect([sound.active, await waitForObjects([sound])]).toEqual([false, ERR.Okay]);
    sound.activate();
    sound.free();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('it refuses what is not a whole WAV file', () => {
    expect(() => Sound.create({ source: memorySource(bytes('text')) })).toThrow(/cannot be read as WAV/);
    expect(() => Sound.create({ source: memorySource(chime(440, 1).slice(0, 144)) })).toThrow(/144 of 44144/);
  });
});

describe('Vector', () => {
  test('its outline follows its box', () => {
    const vector = Vector.create({ path: 'M1 1L3 5' });
    vector.move(10, 20);
    vector.resize(30, 40);
    expect(vector.outline()).toEqual([ERR.Okay, 'M10 20L40 60']);
    expect(() => (vector.path = 'M0 0 L x')).toThrow(/index 7/);
    expect(vector.path).toBe('M1 1L3 5');
  });

  test('it drops input while disabled, and takes the focus from a sibling', () => {
    const owner = Memory.create();
    const listener = vi.fn();
    const [vector, sibling] = [Vector.create({ listener }, { owner }), Vector.create({}, { owner })];
    sibling.focus();
    vector.show();
    vector.disable();
    expect(vector.input({ kind: 'click' })).toBe(ERR.NothingDone);
    expect(listener).not.toHaveBeenCalled();
    vector.enable();
    expect(vector.input({ kind: 'click' })).toBe(ERR.Okay);
    expect([listener.mock.calls.length, vector.hasFocus, sibling.hasFocus]).toEqual([1, true, false]);
  });
});

describe('Document', () => {
  const markup = (body) => `<document><object class="XML" name="data"><a>1 &lt; 2</a></object>\n${body}</document>`;

  test('Refresh reads the file again, and embedded objects get CONTENT', () => {
    const project = new Project({ 'a.xml': markup('') });
    const document = Document.create({ source: { kind: 'file', path: project.path('a.xml') } });
    const [, old] = document.find('data');
    const feed = vi.spyOn(XML.prototype, 'onDataFeed');
    project.write('a.xml', markup('<p>New</p>'));
    expect(document.refresh()).toBe(ERR.Okay);
    expect(feed.mock.calls[0].slice(1, 3)).toEqual([DATA.CONTENT, '<a>1 &lt; 2</a>']);
    expect(getObject(old.uid)).toBeNull();
    project.remove('a.xml');
    expect(outcome(document, document.refresh())).toMatch(/^FileNotFound: .*a\.xml/);
    expect(document.blocks[1]).toEqual({ kind: 'paragraph', text: 'New' });
  });

  test.each([
    ['<p>', /^Syntax: .*line 2/],
    ['<table/>', /line 2: .*<table>/],
    ['<object class="Cloud"/>', /line 2: .*Cloud/],
    ['<object class="XML" name="data"/>', /line 2: two objects/],
    ['<object class="Vector" x="far"/>', /line 2: .*far/],
    ['<object class="Vector"><circle/></object>', /line 2: expected <path/],
  ])('a Refresh that meets %s changes nothing', (body, expected) => {
    const source = memorySource(bytes(markup('')));
    const document = Document.create({ source });
    const [, data] = document.find('data');
    rewrite(source.object, markup(body));
    expect(outcome(document, document.refresh())).toMatch(expected);
    expect(listChildren(document).map(({ uid }) => uid)).toEqual([data.uid]);
    expect(document.find('data')[1].getKey('/a')).toEqual([ERR.Okay, '1 < 2']);
  });
});

describe('unusual input', () => {
  test('keys heed case, and what is saved reads back the same', () => {
    const xml = XML.create({
      statement: '\uFEFF<?xml version="1.0" encoding="ISO-8859-1"?><r xmlns="u"><a>1</a><A><![CDATA[2]]></A></r>',
      namespaces: { n: 'u' },
    });
    expect([xml.setKey('/n:r/n:A/text()', '9'), xml.setKey('/n:r/é', 'new')]).toEqual([ERR.Okay, ERR.Okay]);
    const again = XML.create({ statement: xml.statement, namespaces: { n: 'u' } });
    expect(['/n:r/n:a', '/n:r/n:A', '/n:r/é'].map((key) => again.getKey(key)[1])).toEqual(['1', '9', 'new']);
    expect(again.statement).toContain('encoding="UTF-8"');
    expect(() => XML.create({ statement: '<a>&#0;</a>' })).toThrow(/cannot hold/);
  });

  test('a WAV may have a chunk of odd size', () => {
    const wav = chime(440, 1);
    const padded = Uint8Array.from([...wav.subarray(0, 36), ...bytes('JUNK'), 1, 0, 0, 0, 7, 0, ...wav.subarray(36)]);
    expect(Sound.create({ source: memorySource(padded) }).duration).toBe(1);
  });

  test.each([
    ['print(string.char(233))', /script:1: text that is not UTF-8/],
    ["obj.new('Vector'):acMove(1, 2)", /script:1: .*with a dot/],
    ['obj.buffer(-1)', /script:1: obj.buffer takes/],
    ['obj.new()', /script:1: obj.new takes/],
  ])('%s is refused', (statement, reason) => {
    const script = Script.create({ statement });
    onTestFinished(() => void script.free());
    expect(String(outcome(script, script.activate()))).toMatch(reason);
  });

  test('nothing in a document or a path is dropped in silence', () => {
    const load = (body) => () => Document.create({ source: memorySource(bytes(`<document>${body}</document>`)) });
    expect(load('<p><object class="Vector"/></p>')).toThrow(/cannot stand inside <p>/);
    expect(load('<object class="Script">x</object>')).toThrow(/a Script takes no content/);
    expect(() => Vector.create({ path: 'M0 0L1e999 1' })).toThrow(/no finite size/);
  });
});
