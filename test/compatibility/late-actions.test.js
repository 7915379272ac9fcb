// File, Text and Bitmap gained actions in 1.1.0. late-actions/ is what 1.0.0 generated for sub-classes that have those names.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { brief, Project } from '../support/project.js';

const PROGRAM = `
import { Bitmap, File, FL, Memory, Text } from 'actiongen/classes';
import { AC, acShow, action, acWrite, checkAction, DATA, ERR, errorName } from 'actiongen/runtime';
import { IconMixin, LogMixin, NoteMixin, ShownMixin } from './generated/index.js';

class Log extends LogMixin(Text) {
  protected onWrite(level: number, line: string): ERR { return this.dataText(level + line); }
}
class Note extends NoteMixin(Text) {
  protected onWrite(line: string): ERR { return this.dataText(line); }
}
class Shown extends ShownMixin(File) {}
class Icon extends IconMixin(Bitmap) {
  protected onSaveToObject(name: string): [ERR, string] { return [ERR.Okay, name + '.ico']; }
}

const bytes = new Uint8Array([33]);
const [log, note] = [Log.create(), Note.create()];
const codes = [log.write(3, 'up'), action('Write', log, { level: 4, line: 'on' }), log.dataFeed(null, DATA.RAW, bytes), note.put('a')];
console.log(codes.map((code) => errorName(code as ERR)).join(), log.text, note.text);
console.log([acWrite(log, bytes), log.acWrite(bytes), acWrite(note, bytes)].map(([code]) => errorName(code)).join(), checkAction(log, AC.Write));

const shown = Shown.create({ path: '.hidden', flags: FL.NEW, show: true });
const wasShown: boolean = shown.show;
shown.show = false;
console.log(wasShown, shown.show, errorName(acShow(shown)), shown.path);

const icon = Icon.create({ width: 1, height: 1 });
console.log(icon.saveToObject('a')[1], errorName(icon.acSaveToObject(Memory.create())));`;

const OUTPUT = `Okay,Okay,Okay,Okay 3up4on! a
NoAction,NoAction,NoAction false
true false NoAction .hidden
a.ico NoAction
`;

function copyOfRelease() {
  const project = new Project({ 'main.ts': PROGRAM });
  cpSync(join(import.meta.dirname, 'late-actions'), project.dir, { recursive: true });
  return project;
}

test.each(['oldest', 'newest'])(
  'such a project builds, compiles with the %s compiler and runs as it did',
  async (compiler) => {
    const project = await copyOfRelease().built({ strict: true });
    expect(project.compile({ noImplicitOverride: false, erasableSyntaxOnly: undefined }, compiler)).toBe('');
    expect(project.node('main.js').text).toBe(OUTPUT);
  },
);

test("1.0.0's output for it runs as it did", () => {
  const project = copyOfRelease();
  // A field cannot have a method's name in TypeScript, so that one needs a new build to compile.
  const errors = project.compile({ noImplicitOverride: false }).split('\n');
  expect(errors.filter((line) => /^\S/.test(line) && !/Shown|shown|main\.ts/.test(line))).toEqual([]);
  expect(project.node('main.js').text).toBe(OUTPUT);
});

test('a plain sub-class may have a method of its own under such a name', () => {
  const project = new Project({
    'main.ts': `
      import { File, Text } from 'actiongen/classes';
      export class Log extends Text { write(level: number): string { return String(level); } }
      export class Listed extends File { show(prefix: string): void { console.log(prefix); } }`,
  });
  expect(project.compile({ noImplicitOverride: false })).toBe('');
});

test('callers of those actions still have their arguments checked, and their results typed', () => {
  const project = new Project({
    'main.ts': `
      import { Text } from 'actiongen/classes';
      const [, count] = Text.create().write(new Uint8Array());
      // @ts-expect-error
      export const text: string = count;
      // @ts-expect-error
      Text.create().write('text');`,
  });
  expect(project.compile()).toBe('');
});

test.each([
  ['another action of a reference class', 'Log: { extends: Text, methods: { Undo: {} } }'],
  ['such an action that the class lists itself', 'Log: { extends: Text, actions: [Write], methods: { Write: {} } }'],
])('a member still clashes with %s', async (_, definition) => {
  const project = new Project({
    'actiongen.yaml': 'uses: [actiongen/classes]',
    'idl/a.yaml': `classes:\n  ${definition}`,
  });
  expect(brief((await project.build()).diagnostics)).toContainEqual(expect.stringContaining('name-clash'));
});
