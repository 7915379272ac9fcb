import { build, preview } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { browserTest, openPage } from '../../support/browser.js';
import { Project } from '../../support/project.js';

async function serve(project) {
  const config = {
    root: project.dir,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  onTestFinished(() => server.close());
  const opened = await openPage();
  await opened.page.goto(server.resolvedUrls.local[0]);
  return opened;
}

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
