import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { browserTest, openPage, screenshot } from '../../support/browser.js';
import { Project, ROOT } from '../../support/project.js';

async function serve(project) {
  const config = {
    root: project.dir,
    logLevel: 'silent',
    configLoader: 'native',
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  onTestFinished(() => server.close());
  const opened = await openPage({ viewport: { width: 700, height: 460 } });
  await opened.page.goto(server.resolvedUrls.local[0]);
  return opened;
}

browserTest('the example compiles, and text is dragged from one Surface to another with the mouse', async () => {
  const project = new Project();
  cpSync(join(ROOT, 'examples/drag-and-drop'), project.dir, {
    recursive: true,
    filter: (path) => !/tsconfig|generated|dist$/.test(path.slice(ROOT.length)),
  });
  const { page, errors } = await serve(project);
  expect(project.compile({ noEmit: true })).toBe('');

  const { x, y } = await page.locator('canvas').boundingBox();
  const pixel = (...point) =>
    page.evaluate(
      (at) => [
        ...document
          .querySelector('canvas')
          .getContext('2d')
          .getImageData(...at, 1, 1).data,
      ],
      point,
    );
  const pickUp = async (line, ...to) => {
    await page.mouse.move(x + 80, y + 46 + 32 * line);
    await page.mouse.down();
    await page.mouse.move(x + to[0], y + to[1], { steps: 4 });
  };
  const green = [0xd3, 0xf9, 0xd8, 0xff];

  await pickUp(1, 400, 200);
  expect(await pixel(385, 200)).not.toEqual(green);
  await page.mouse.up();
  expect(await pixel(385, 200)).toEqual(green);
  await pickUp(2, 320, 15);
  await page.mouse.up();
  await pickUp(0, 380, 150);
  await screenshot(page, 'drag-and-drop');
  await page.mouse.up();
  expect([await page.locator('output').textContent(), errors]).toEqual(['Escape <b> & "quotes" · Write the IDL', []]);
});

browserTest('images are saved and loaded with no file system, and File says that it has none', async () => {
  const { page } = await serve(
    new Project({
      'index.html': `<script type="module">
      import { Bitmap, File, JPEG, Memory, Picture } from 'actiongen/classes';
      import { errorName, getClass, newObject } from 'actiongen/runtime';
      const formats = [Picture, JPEG].map((format) => {
        const memory = Memory.create();
        Bitmap.create({ width: 3, height: 2 }).saveImage(memory, getClass(format).id);
        const picture = Picture.create({ data: memory.data });
        return [getClass(picture).name, picture.activate(), picture.width];
      });
      document.title = [...formats, errorName(Object.assign(newObject(File)[1], { path: 'a' }).init())].join(' ');
    </script>`,
    }),
  );
  await expect.poll(() => page.title()).toBe('Picture,0,3 JPEG,0,3 NoSupport');
});
