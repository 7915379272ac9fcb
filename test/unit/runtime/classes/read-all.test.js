import { Memory, readAll, Timer } from 'actiongen/classes';
import { ERR } from 'actiongen/runtime';
import { expect, test } from 'vitest';

test.each([0, 1, 65_536, 200_001])('readAll gives the %i bytes after Position', (size) => {
  const data = Uint8Array.from({ length: size + 1 }, (_, index) => index % 251);
  const memory = Memory.create({ data });
  memory.seekStart(1);
  const [error, bytes] = readAll(memory);
  expect([error, Buffer.compare(bytes, data.subarray(1))]).toEqual([ERR.Okay, 0]);
});

test('readAll gives the code of what cannot be read', () => {
  const freed = Memory.create();
  freed.free();
  expect([readAll(Timer.create())[0], readAll(freed)[0]]).toEqual([ERR.NoSupport, ERR.NoMatchingObject]);
});
