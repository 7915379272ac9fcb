import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { freshCopy, installed, npm, npx, pack, sharedTarball } from '../../support/installed.js';
import { Project } from '../../support/project.js';

const ENTRIES = [
  '',
  '/runtime',
  '/runtime/v1',
  '/thread',
  '/testing',
  '/classes',
  '/json',
  '/state',
  '/remote',
  '/vite',
].map((path) => `actiongen${path}`);
const tarball = sharedTarball();

test('from a tarball: every entry loads by import and by require, and `init` gives a project that passes its test', () => {
  const project = installed({}, tarball);
  const { text } = project.script(`
    import { createRequire } from 'node:module';
    for (const entry of ${JSON.stringify(ENTRIES)}) {
      const required = createRequire(import.meta.url)(entry), imported = await import(entry);
      if (Object.keys(imported).some((name) => imported[name] !== required[name])) console.log(entry, 'differs');
    }
    console.log(createRequire(import.meta.url)('actiongen/schema.json').title);
  `);
  expect(text).toBe('actiongen IDL\n');

  const app = new Project({ 'package.json': undefined }, { linked: false });
  npx(project, 'actiongen', 'init', app.dir);
  npm(app, 'install');
  expect(npm(app, 'test')).toMatch(/pass 2/);
  expect(app.has('idl/../node_modules/actiongen/schema.json')).toBe(true);
  for (const args of [['docs', '--html'], ['scaffold'], ['breaking', '--against', 'idl'], ['check']])
    npx(app, 'actiongen', ...args);
  expect(app.has('docs/site/site.css')).toBe(true);
});

test('from a git URL', () => {
  const repository = freshCopy();
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'all'],
  ])
    repository.must('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
  const project = installed(
    { 'idl/a.yaml': 'classes: { T: { actions: [Reset] } }', 'actiongen.yaml': 'emit: js' },
    `git+${pathToFileURL(repository.dir)}`,
  );
  npx(project, 'actiongen', 'build');
  expect(project.script("console.log(Object.keys(await import('./generated/index.js')).join())").text).toBe(
    'AC,TMixin\n',
  );
}, 360_000);

test('two packages and a consumer, whose sub-class of Picture takes over at Init', () => {
  const manifest = (name) =>
    JSON.stringify({
      name,
      version: '1.0.0',
      type: 'module',
      exports: './dist/index.js',
      files: ['dist', 'generated/*.json'],
    });
  const project = installed({}, tarball);
  const cli = project.path('node_modules/.bin/actiongen');

  /** Builds a package inside the project, packs it and installs that. */
  function publish(name, files) {
    const source = project.below(name);
    for (const [path, content] of Object.entries({ 'package.json': manifest(name), ...files }))
      source.write(path, content);
    source.must(process.execPath, [cli, 'build']);
    expect(source.compile({ outDir: 'dist', rootDir: '.' }, 'current')).toBe('');
    npm(project, 'install', pack(source));
  }

  publish('shapes', {
    'idl/a.yaml': `
enums: { Unit: { values: [MM, INCH] } }
structs: { Size: { fields: { Width: double, Unit: { type: Unit, default: INCH } } } }
actions: { Scale: { params: { To: Size }, results: { Width: double } } }
classes: { Shape: { actions: [Scale], fields: { Name: string } } }`,
    'index.ts': `import { ActionObject, ERR } from 'actiongen/runtime';
import { ShapeMixin, type Size } from './generated/index.js';
export * from './generated/index.js';
export class Shape extends ShapeMixin(ActionObject) {
  protected onScale({ width, unit }: Required<Size>): ERR | [ERR, number] { return [ERR.Okay, unit ? width * 25 : width]; }
}`,
  });
  publish('boxes', {
    'actiongen.yaml': 'uses: [shapes]',
    'idl/a.yaml': 'classes: { Box: { extends: Shape, fields: { Inside: Size } } }',
    'index.ts': `import { Shape } from 'shapes';
import { BoxMixin } from './generated/index.js';
export * from './generated/index.js';
export class Box extends BoxMixin(Shape) {}`,
  });

  project
    .write('app/actiongen.yaml', 'uses: [boxes, shapes, actiongen/classes]')
    .write(
      'app/idl/a.yaml',
      'classes:\n  Crate: { extends: Box, actions: [Scale] }\n  Dots: { extends: Picture, actions: [Init] }',
    )
    .write(
      'app/main.ts',
      `
import { Bitmap, type Image, Memory, Picture } from 'actiongen/classes';
import { action, ERR, getClass, registerClass } from 'actiongen/runtime';
import { Box } from 'boxes';
import { acScale } from 'shapes';
import { AC, CrateMixin, DotsMixin } from './generated/index.js';

class Crate extends CrateMixin(Box) {
  protected onScale(): ERR { return ERR.NoAction; }
}
class Dots extends DotsMixin(Picture) {
  #mark = 46;
  protected onInit(): ERR { return this.signature[0] === this.#mark ? ERR.Okay : ERR.NoSupport; }
  protected override decode(file: Uint8Array): Image { return { width: file.length, height: 1, pixels: new Uint8Array(file.length * 4) }; }
  protected override encode({ width }: Image): Uint8Array { return new Uint8Array(width).fill(this.#mark); }
}
registerClass(Dots);

const [crate, memory] = [Crate.create({ name: 'a', inside: { width: 1 } }), Memory.create()];
Bitmap.create({ width: 3, height: 1 }).saveImage(memory, getClass(Dots).id);
const picture = Picture.create({ data: memory.data });
console.log(JSON.stringify([acScale(crate, { width: 2 }), action(AC.Scale, crate, { to: crate.inside }), picture instanceof Dots, picture.activate(), picture.width]));`,
    );
  const app = project.below('app');
  app.must(process.execPath, [cli, 'build']);
  expect(app.compile({}, 'current')).toBe('');
  expect(app.node('main.js').text).toBe('[[0,50],[0,25],true,0,3]\n');
});
