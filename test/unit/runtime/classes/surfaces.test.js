import { Bitmap, Memory, Picture, Pointer, readReceipt, Surface, Text, writeReceipt } from 'actiongen/classes';
import { AC, acDataFeed, DATA, ERR, MTF, setOwner, subscribeAction } from 'actiongen/runtime';
import { beforeEach, describe, expect, test } from 'vitest';

const COLOURS = { '.': 0xffffffff, a: 0xff0000ff, b: 0x0000ffff, ' ': 0 };
let screen, root, a, b;

beforeEach(() => {
  screen = Bitmap.create({ width: 8, height: 1 });
  root = Surface.create({ x: 1, width: 6, height: 1, target: screen });
  a = Surface.create({ x: 1, width: 3, height: 1, colour: COLOURS.a }, { owner: root });
  b = Surface.create({ x: 3, width: 9, height: 1, colour: COLOURS.b }, { owner: root });
  return () => root.free();
});

const row = (bitmap = screen) =>
  Array.from({ length: bitmap.width }, (_, x) =>
    Object.keys(COLOURS).find((key) => COLOURS[key] === bitmap.getPixel(x, 0)[1]),
  ).join('');
const drawn = () => (root.draw(), row());

describe('Surface', () => {
  test('draws its tree back to front, cut off at each parent', () => {
    expect(drawn()).toBe(' .aabbb ');
    a.moveToFront();
    expect([drawn(), root.children]).toEqual([' .aaabb ', [b, a]]);
    a.moveToBack();
    b.hide();
    expect(drawn()).toBe(' .aaa.. ');
    setOwner(b, a);
    b.show();
    b.moveToPoint(2, 9, 0, MTF.X);
    expect(drawn()).toBe(' .aab.. ');
  });

  test('draws only the area asked for, with what is in front', () => {
    expect([a.drawArea(1, 0, 2, 1), row()]).toEqual([ERR.Okay, '   ab   ']);
    expect(Surface.create({}, { owner: screen }).draw()).toBe(ERR.FieldNotSet);
  });

  test('Redimension redraws', () => {
    expect([a.redimension(0, 0, 0, 1, 0, 0), row()]).toEqual([ERR.Okay, ' a..bbb ']);
  });

  test('nothing is left of what has moved or is hidden', () => {
    drawn();
    root.colour = 0;
    a.hide();
    expect([root.redimension(2, 0, 0, 0, 0, 0), row()]).toEqual([ERR.Okay, '     bbb']);
  });

  test('roots that share a Bitmap leave no hole in each other', () => {
    const other = Surface.create({ x: 4, width: 4, height: 1, colour: COLOURS.a, target: screen });
    other.draw();
    expect(drawn()).toBe(' .aaaaaa');
    expect([other.redimension(0, 0, 0, 2, 0, 0), row()]).toEqual([ERR.Okay, 'aaaabbb ']);
    other.free();
    expect(drawn()).toBe('a.aabbb ');
  });

  test('SaveImage saves it as it is seen', () => {
    const [memory, copy] = [Memory.create(), Bitmap.create({ width: 6, height: 1 })];
    root.saveImage(memory);
    Picture.create({ data: memory.data }).copyData(copy);
    expect(row(copy)).toBe('.aabbb');
  });

  test('one has the focus, and loses it to another or by going out of reach', () => {
    const lost = [];
    for (const each of [a, b]) subscribeAction(each, AC.LostFocus, (surface) => lost.push(surface));
    for (const each of [a, a, b]) each.focus();
    expect([a.hasFocus, b.hasFocus, lost]).toEqual([false, true, [a]]);
    root.disable();
    expect([b.hasFocus, a.focus(), lost.length]).toEqual([false, ERR.InvalidState, 2]);
  });
});

describe('drag and drop', () => {
  test('DragDrop leads to a REQUEST, and that to a RECEIPT', () => {
    const [source, target, pointer] = [
      Text.create({ text: '<a href="x"> & ]]>' }),
      Text.create(),
      Pointer.create({ x: 2 }),
    ];
    const ghost = Surface.create({ x: 1, width: 1, height: 1, visible: false }, { owner: root });
    const steps = [];
    for (const each of [source, target])
      subscribeAction(each, AC.DataFeed, (_, error, { datatype }) => steps.push([datatype, error]));
    subscribeAction(b, AC.DragDrop, (_, _error, { source: from, item, datatype }) => {
      steps.push(['drop', item]);
      acDataFeed(from, target, DATA.REQUEST, { item, preference: [datatype, DATA.NIL] });
    });

    expect([
      pointer.over,
      pointer.startCursorDrag(source, 7, DATA.TEXT, ghost),
      pointer.startCursorDrag(source, 8, DATA.TEXT),
    ]).toEqual([a, ERR.Okay, ERR.InUse]);
    pointer.move(3, 0);
    expect([ghost.x, ghost.visible, pointer.over === b]).toEqual([4, true, true]);
    expect([pointer.drop(), ghost.visible, target.text]).toEqual([ERR.Okay, false, source.text]);
    expect(steps).toEqual([
      ['drop', 7],
      [DATA.RECEIPT, ERR.Okay],
      [DATA.REQUEST, ERR.Okay],
    ]);
  });

  test('a dragged Surface sticks to the front until it is dropped', () => {
    const pointer = Pointer.create();
    pointer.startCursorDrag(root, 0, DATA.TEXT, a);
    const late = Surface.create({}, { owner: root });
    b.moveToFront();
    a.moveToBack();
    expect(root.children.map(({ uid }) => uid)).toEqual([late.uid, b.uid, a.uid]);
    pointer.drop();
    late.moveToFront();
    expect(root.children.map(({ uid }) => uid)).toEqual([b.uid, a.uid, late.uid]);
  });

  test('a drop on nothing or on a disabled surface, or from a source that has gone, does not arrive', () => {
    const [source, pointer] = [Text.create(), Pointer.create({ root })];
    const dropAt = (x, meanwhile) => (
      pointer.moveToPoint(x, 0, 0, MTF.X),
      pointer.startCursorDrag(source, 0, DATA.TEXT),
      meanwhile?.(),
      pointer.drop()
    );
    expect([dropAt(7), dropAt(2, () => a.disable()), dropAt(5, () => source.free()), pointer.drop()]).toEqual([
      ERR.NothingDone,
      ERR.NothingDone,
      ERR.NoMatchingObject,
      ERR.NothingDone,
    ]);
  });
});

describe('receipts', () => {
  test('all six kinds of item come back as they went', () => {
    const items = [
      ...['</text><file path="x"/> &amp; \r\n 😀 ]]>', 'NUL \0 \uffff \ud800', '', '  '].map((text) => ({
        datatype: DATA.TEXT,
        text,
      })),
      ...['😀<a b="1">x &lt; y\r\n</a><![CDATA[</xml>]]><!-- c -->', ''].map((xml) => ({ datatype: DATA.XML, xml })),
      { datatype: DATA.FILE, path: 'a "b"\t&\n<c>' },
      { datatype: DATA.AUDIO, path: 'a.wav' },
      { datatype: DATA.IMAGE, object: 4 },
      { datatype: DATA.RAW, path: 'a.bin', object: 5 },
    ];
    expect(readReceipt(writeReceipt({ id: 3, items }))).toEqual([ERR.Okay, { id: 3, items }]);
    expect(writeReceipt({ id: 3, items: [items.at(-2)] })).toBe(
      '<receipt id="3" totalItems="1"><image object="4"/></receipt>',
    );
  });

  test('XML that would break out of its item is refused', () => {
    for (const xml of ['</xml><text>a</text><xml>', '<open>'])
      expect(() => writeReceipt({ id: 1, items: [{ datatype: DATA.XML, xml }] })).toThrow(/InvalidData/);
  });

  test.each([
    '<receipt id="1" totalItems="1"><text>a</text>',
    '<receipt id="1" totalItems="2"><text>a</text></receipt>',
    '<receipt id="1" totalItems="1"><constructor/></receipt>',
    '<receipt id="1" totalItems="1"><image object="x"/></receipt>',
    '<!DOCTYPE r [<!ENTITY a "b">]><receipt id="1" totalItems="1"><text>&a;</text></receipt>',
    '<other id="1" totalItems="0"/>',
  ])('%s is InvalidData', (xml) => {
    expect(readReceipt(xml)[0]).toBe(ERR.InvalidData);
  });
});
