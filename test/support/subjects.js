// Each reference class as the kit is to try it: the class, its fields and the kit's options.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as classes from 'actiongen/classes';
import { getClass } from 'actiongen/runtime';

const { Bitmap, Clipboard, Config, File, FL, JPEG, Memory, Picture, Pointer, Surface, Text, Time, Timer } = classes;

function photo(classID) {
  const [bitmap, memory] = [Bitmap.create({ width: 8, height: 8 }), Memory.create()];
  bitmap.drawArea(0, 0, 4, 4);
  bitmap.saveImage(memory, classID);
  return memory.data;
}

/** `folder` takes the files. `make` gets the class, so that a broken one can stand in for it. */
export function subjects(folder) {
  let files = 0;
  const scratch = (content) => (writeFileSync(join(folder, `file-${++files}`), content), join(folder, `file-${files}`));
  const onDisk = { stored: ({ path }) => readFileSync(path), breakSource: ({ path }) => rmSync(path) };
  const badFields = [{ path: folder }];
  const growing = { ...onDisk, badFields, changeSource: ({ path }) => appendFileSync(path, 'more') };
  const loaded = (data) => Picture.create({ data });
  const pixels = (image) => (image.acActivate(), image.pixels);
  const picture = (Class, classID) => ({
    Class,
    make: (Made) => Made.create({ data: photo(classID) }),
    options: { load: loaded, data: pixels, badFields: [...badFields, { data: Uint8Array.of(1, 2, 3) }] },
  });
  const desktop = Surface.create({ width: 8, height: 8 });
  const plain = (Class, options = {}) => ({ Class, make: (Made) => Made.create(), options });
  return {
    File: {
      Class: File,
      make: (Made) => Made.create({ path: scratch(''), flags: FL.READ | FL.WRITE }),
      options: growing,
    },
    'a read-only File': {
      Class: File,
      make: (Made) => Made.create({ path: scratch('some content') }),
      options: growing,
    },
    'a File that is always the same one': {
      Class: File,
      make: (Made) => Made.create({ path: join(folder, 'same'), flags: FL.READ | FL.NEW }),
      options: growing,
    },
    Memory: plain(Memory),
    'a Memory with a capacity': {
      Class: Memory,
      make: (Made) => Made.create({ capacity: 100 }),
      options: { badFields: [{ capacity: 1, data: new Uint8Array(2) }] },
    },
    Text: {
      Class: Text,
      make: (Made) => Made.create({ text: 'one\ntwo' }),
      options: { badFields, load: (saved) => Text.create({ path: scratch(saved) }) },
    },
    Config: {
      Class: Config,
      make: (Made) => Made.create({ path: scratch('{ "kept": "yes" }') }),
      options: {
        ...onDisk,
        badFields,
        load: (saved) => Config.create({ path: scratch(saved) }),
        changeSource: ({ path }) => writeFileSync(path, '{ "new": "1" }'),
      },
    },
    Time: plain(Time, { changeSource: () => new Promise((resolve) => setTimeout(resolve, 5)) }),
    Timer: plain(Timer),
    Clipboard: {
      Class: Clipboard,
      make: (Made) => (Clipboard.create().clear(), Made.create()),
      options: {
        data: (clipboard) => [0, 1].map((index) => clipboard.getFiles(0, index)),
        edit: (clipboard) => clipboard.addText('a'),
      },
    },
    Pointer: plain(Pointer),
    Surface: {
      Class: Surface,
      make: (Made) =>
        Made.create({ width: 4, height: 6, target: Bitmap.create({ width: 8, height: 8 }) }, { owner: desktop }),
      options: { data: ({ target }) => target.pixels },
    },
    Bitmap: {
      Class: Bitmap,
      make: (Made) => Made.create({ width: 4, height: 6 }),
      options: {
        data: pixels,
        edit: (bitmap) => void bitmap.pixels.fill(255),
        load: loaded,
        badFields: [{ width: 1 }],
      },
    },
    Picture: picture(Picture, 0),
    JPEG: picture(JPEG, getClass(JPEG).id),
  };
}
