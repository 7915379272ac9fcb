import { existsSync, readdirSync } from 'node:fs';
import { File, FL, Memory, Text } from 'actiongen/classes';
import { ActionObject, DATA, ERR, errorReason, getObject } from 'actiongen/runtime';
import { beforeEach, describe, expect, test } from 'vitest';
import { generate, Project } from '../../../support/in-process.js';

const bytes = (text) => new TextEncoder().encode(text);
const thrown = (code) => expect.objectContaining({ code });
let project;
beforeEach(() => void (project = new Project({ 'old.txt': 'old content' })));
const open = (name, flags) => File.create({ path: project.path(name), flags });

describe('File', () => {
  test('buffers what is written, until Flush, a Read or Free', () => {
    const file = open('new.txt', FL.NEW | FL.READ);
    file.write(bytes('one'));
    expect([project.read('new.txt'), file.size]).toEqual(['', 3]);
    file.flush();
    expect(project.read('new.txt')).toBe('one');
    file.write(bytes(' two'));
    file.seekStart(0);
    file.write(bytes('O'));
    const buffer = new Uint8Array(9);
    expect([file.read(buffer), buffer.subarray(0, 6)]).toEqual([[ERR.Okay, 6], bytes('ne two')]);
    file.dataText('!');
    file.free();
    expect(project.read('new.txt')).toBe('One two!');
  });

  test('two Files on one path land their writes in order, and every reader sees them', () => {
    const [a, b] = [open('old.txt', FL.WRITE), open('old.txt', FL.READ | FL.WRITE)];
    for (const [file, text] of [
      [a, '1111'],
      [b, '22'],
      [a, '3'],
    ])
      file.dataText(text);
    expect(Text.create({ path: a.path }).text).toBe('22113ontent');
    a.dataText('gone');
    const fresh = open('old.txt', FL.NEW);
    fresh.dataText('new');
    expect([b.seekEnd(0), b.position]).toEqual([ERR.Okay, 3]);
    for (const file of [fresh, b, a]) file.free();
    expect(project.read('old.txt')).toBe('new');
  });

  test.skipIf(!existsSync('/proc/version'))('CopyData reads to the end of a file that claims to be empty', () => {
    const [file, copy] = [File.create({ path: '/proc/version' }), Text.create()];
    expect([file.size, file.copyData(copy), copy.text]).toEqual([0, ERR.Okay, expect.stringMatching(/^Linux.*\n$/)]);
    expect(File.create({ path: '/dev/zero' }).copyData(copy)).toBe(ERR.ExpectedFile);
  });

  test('Hide and Show put a dot before its name and take it away, and replace nothing', () => {
    const file = open('old.txt');
    expect([file.hide(), file.hide(), file.path, project.has('old.txt')]).toEqual([
      0,
      0,
      project.path('.old.txt'),
      false,
    ]);
    project.write('old.txt', 'another');
    expect([file.show(), errorReason(file)]).toEqual([
      ERR.FileExists,
      expect.stringMatching(/\.old\.txt: there already is/),
    ]);
    project.remove('old.txt');
    expect([file.show(), project.read('old.txt')]).toEqual([ERR.Okay, 'old content']);
  });

  test('data larger than the buffer is copied whole, and Position stays', () => {
    const data = Uint8Array.from({ length: 200_001 }, (_, index) => index % 251);
    const [file, copy] = [open('big', FL.NEW | FL.READ), Memory.create()];
    for (const part of [data.subarray(0, 10), data.subarray(10)]) file.write(part);
    expect([file.copyData(copy), file.position, file.copyData(open('big'))]).toEqual([
      ERR.Okay,
      data.length,
      ERR.IdenticalPaths,
    ]);
    expect(Buffer.from(copy.data).equals(data)).toBe(true);
  });

  test('does only what its flags allow', () => {
    expect([
      open('old.txt').write(bytes('a'))[0],
      open('old.txt').clear(),
      open('old.txt', FL.WRITE).read(new Uint8Array(1))[0],
    ]).toEqual([ERR.FileWriteFlag, ERR.FileWriteFlag, ERR.FileReadFlag]);
    expect(project.read('old.txt')).toBe('old content');
  });

  test.each([
    ['missing.txt', FL.WRITE, ERR.FileNotFound],
    ['old.txt/below', FL.NEW, ERR.FileNotFound],
    ['.', FL.READ, ERR.ExpectedFile],
    ['a\0b', FL.NEW, ERR.InvalidPath],
    ['n'.repeat(300), FL.NEW, ERR.InvalidPath],
  ])('opening %j gives a fitting code', (name, flags, code) => {
    expect(() => open(name, flags)).toThrow(thrown(code));
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk is reported, at the latest by Free', () => {
    const full = () => File.create({ path: '/dev/full', flags: FL.WRITE });
    const [told, untold] = [full(), full()];
    expect([told.write(new Uint8Array(100_000)), told.write(bytes('a')), told.flush(), told.free()]).toEqual([
      [ERR.OutOfSpace, 0],
      [ERR.Okay, 1],
      ERR.OutOfSpace,
      ERR.Okay,
    ]);
    untold.write(bytes('a'));
    expect([untold.free(), untold.free(), getObject(untold.uid)]).toEqual([ERR.InUse, ERR.Okay, null]);
  });

  test.skipIf(!existsSync('/dev/full'))('its Free reports a failure that another File met first', () => {
    const writer = File.create({ path: '/dev/full', flags: FL.WRITE });
    writer.write(bytes('a'));
    expect(() => File.create({ path: '/dev/full' })).toThrow(/no space left/);
    expect([writer.free(), errorReason(writer)]).toEqual([ERR.InUse, expect.stringContaining('no space left')]);
    expect(writer.free()).toBe(ERR.Okay);
  });

  test('Rename stays in the folder, keeps what is buffered and replaces nothing', () => {
    const file = open('a.txt', FL.NEW);
    file.dataText('text');
    expect([file.rename('old.txt'), file.rename('b.txt'), file.path]).toEqual([
      ERR.FileExists,
      ERR.Okay,
      project.path('b.txt'),
    ]);
    file.free();
    expect([project.has('a.txt'), project.read('b.txt'), project.read('old.txt')]).toEqual([
      false,
      'text',
      'old content',
    ]);
  });

  test('Query sees changes from outside', () => {
    const file = open('old.txt');
    project.write('old.txt', 'new');
    expect([file.size, file.query(), file.size]).toEqual([11, ERR.Okay, 3]);
    project.remove('old.txt');
    expect(file.query()).toBe(ERR.FileNotFound);
  });

  test('a lock keeps other Files from changing it, until Free', () => {
    const [holder, other] = [open('old.txt', FL.WRITE), open('old.txt', FL.READ | FL.WRITE)];
    holder.lock();
    expect([other.write(bytes('a'))[0], other.clear(), other.rename('x'), other.lock(), holder.clear()]).toEqual(
      Array(5).fill(ERR.Locked),
    );
    expect(() => open('old.txt', FL.NEW)).toThrow(thrown(ERR.Locked));
    expect([other.read(new Uint8Array(20)), other.unlock()]).toEqual([[ERR.Okay, 11], ERR.NotLocked]);
    holder.free();
    expect(other.clear()).toBe(ERR.Okay);
  });

  test('what was written under one lock does not land during the next', () => {
    const [a, b, unlocked] = [1, 2, 3].map(() => open('old.txt', FL.WRITE));
    unlocked.dataText('none');
    for (const [file, text] of [
      [a, 'aaaa'],
      [b, 'bbbb'],
    ])
      [file.lock(), file.dataText(text), file.unlock()].forEach((code) => expect(code).toBe(ERR.Okay));
    for (const file of [b, a, unlocked]) file.free();
    expect(project.read('old.txt')).toBe('bbbbcontent');
  });

  test('Rename does not move another file that has taken its place', () => {
    const file = open('old.txt');
    project.remove('old.txt');
    project.write('old.txt', 'another');
    expect([file.rename('moved.txt'), project.has('old.txt')]).toEqual([ERR.FileNotFound, true]);
  });

  test.skipIf(!existsSync('/proc/self/fd'))('Free closes the file', () => {
    const before = readdirSync('/proc/self/fd').length;
    for (let count = 0; count < 20; count++) open('old.txt').free();
    expect(readdirSync('/proc/self/fd')).toHaveLength(before);
  });
});

describe('Memory', () => {
  test('at its capacity it takes what fits, and then nothing', () => {
    const memory = Memory.create({ capacity: 4 });
    expect([memory.write(bytes('abc')), memory.write(bytes('def')), memory.write(bytes('g'))]).toEqual([
      [ERR.Okay, 3],
      [ERR.Okay, 1],
      [ERR.LowCapacity, 0],
    ]);
    expect(memory.data).toEqual(bytes('abcd'));
    expect(() => Memory.create({ data: bytes('abc'), capacity: 2 })).toThrow(thrown(ERR.LowCapacity));
  });

  test('takes each kind of feed', () => {
    const memory = Memory.create();
    const feeds = [
      [DATA.RAW, bytes('a\0b'), 2],
      [DATA.TEXT, bytes('é\0')],
      [DATA.FILE, project.path('old.txt')],
      [DATA.FILE, project.path('no')],
      [DATA.AUDIO, ''],
    ];
    expect(feeds.map((feed) => memory.dataFeed(null, ...feed))).toEqual([
      ERR.Okay,
      ERR.Okay,
      ERR.Okay,
      ERR.FileNotFound,
      ERR.NoSupport,
    ]);
    expect(memory.data).toEqual(bytes('a\0éold content'));
  });

  test('CopyData says why the destination did not take it all', async () => {
    const { BareMixin } = await generate('classes: { Bare: {} }');
    const memory = Memory.create({ data: bytes('abc') });
    expect(
      [Memory.create({ capacity: 2 }), BareMixin(ActionObject).create()].map((dest) => memory.copyData(dest)),
    ).toEqual([ERR.LowCapacity, ERR.NoSupport]);
  });
});
