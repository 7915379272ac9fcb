import { Bitmap, JPEG, Memory, Picture } from 'actiongen/classes';
import { AC, ERR, getClass } from 'actiongen/runtime';
import { actionThread } from 'actiongen/thread';
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const project = new Project();
const pictureOf = (content) => Picture.create({ path: project.write('image.bin', content).path('image.bin') });

function saved(object, classID) {
  const memory = Memory.create();
  expect(object.saveImage(memory, classID)).toBe(ERR.Okay);
  return memory.data;
}

function flag() {
  const bitmap = Bitmap.create({ width: 16, height: 16, colour: 0xff0000ff });
  bitmap.drawArea(0, 0, 8, 16);
  return bitmap;
}

describe('Picture', () => {
  test('a JPEG is taken over by the sub-class, whatever its name, and decodes on a thread', async () => {
    const picture = pictureOf(saved(flag(), getClass(JPEG).id));
    expect(picture).toBeInstanceOf(JPEG);
    expect(await actionThread(AC.Activate, picture)).toBe(ERR.Okay);
    const near = (values) => values.map((value) => expect.closeTo(value, -1));
    expect([picture.width, [...picture.pixels.subarray(0, 4)], [...picture.pixels.subarray(-4)]]).toEqual([
      16,
      near([255, 0, 0, 255]),
      near([255, 255, 255, 255]),
    ]);
  });

  test('what it saves loads again, equal', async () => {
    const bitmap = flag();
    const picture = pictureOf(saved(Picture.create({ data: saved(bitmap) })));
    expect(await actionThread(AC.Activate, picture)).toBe(ERR.Okay);
    expect([getClass(picture).name, picture.pixels]).toEqual(['Picture', bitmap.pixels]);
  });
});
