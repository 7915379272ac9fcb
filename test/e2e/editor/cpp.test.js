import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Editor } from '../../support/editor.js';
import { Project } from '../../support/project.js';
import { editing } from './support.js';

const DB = `classes:
  Db:
    native: true
    actions: [Activate, Blink]
    fields:
      Size: int32
      Heat: { type: int32, virtual: true }
    methods:
      Exec: { params: { Size: Hue }, results: { Rows: int32 } }
      Delete: { doc: Unlike onExec. }
  Pool: { native: true, extends: Db, actions: [Blink] }
`;
const TYPES = `constants: { MOST: { type: int32, value: 9 } }
enums: { Hue: { values: [RED, EOF] } }
structs: { Beam: { fields: { Size: { type: Hue, default: EOF } } } }
actions: { Blink: { params: { Times: int32 }, shortcuts: { Once: { Times: 1 } } } }
`;
const FILES = { 'idl/db.yaml': DB, 'idl/types.yaml': TYPES };

describe('in a built project', () => {
  let editor;
  beforeAll(async () => {
    const project = await new Project(FILES).built();
    project.cli('scaffold');
    editor = await Editor.on({}, project);
  });
  afterAll(() => editor.stop());

  test.each([
    ['db', 'class ¦DbBase', 'db.yaml:2 Db'],
    ['db', 'class ¦DbObject;', 'db.yaml:2 Db'],
    ['db', 'ERR ¦onExec', 'db.yaml:9 Exec'],
    ['db', 'ERR ¦onActivate', 'db.yaml:4 Activate'],
    ['db', 'onExec(idl::¦Hue', 'types.yaml:2 Hue'],
    ['db', 'onExec(idl::Hue ¦size', 'db.yaml:9 Size'],
    ['db', 'int32_t& ¦rows', 'db.yaml:9 Rows'],
    ['db', 'int32_t ¦_size', 'db.yaml:6 Size'],
    ['db', ' ¦get_heat', 'db.yaml:7 Heat'],
    ['db', 'ERR ¦delete_', 'db.yaml:10 Delete'],
    ['db', 'DbObject::¦exec', 'db.yaml:9 Exec'],
    ['db', 'DbObject::exec(idl::Hue ¦size', 'db.yaml:9 Size'],
    ['db', '¦super_onBlink', 'db.yaml:11 Blink'],
    ['types', '¦MOST', 'types.yaml:1 MOST'],
    ['types', '  ¦RED', 'types.yaml:2 RED'],
    ['types', 'Hue::¦EOF_', 'types.yaml:2 EOF'],
    ['types', 'Hue ¦size', 'types.yaml:3 Size'],
    ['types', '¦acOnce', 'types.yaml:4 Once'],
    ['types', 'int32_t ¦times', 'types.yaml:4 Times'],
  ])('%s.hpp leads from %j to %s', async (file, where, place) => {
    expect(await editor.places('definition', `generated/native/${file}.hpp`, where)).toEqual([`idl/${place}`]);
  });

  test.each(['Unlike ¦onExec', 'actiongen::¦ERR', '¦virtual'])('%j in a header leads nowhere', async (where) => {
    expect(await editor.ask('definition', 'generated/native/db.hpp', where)).toBeNull();
  });

  test('the YAML leads to the handler that scaffold wrote', async () => {
    expect(await editor.places('implementation', 'idl/db.yaml', '¦Activate')).toEqual([
      expect.stringMatching(/^src\/Db.cpp:\d+ onActivate$/),
    ]);
  });

  test("a native class's hover shows what to extend in each language", async () => {
    expect((await editor.ask('hover', 'idl/db.yaml', '¦Pool')).contents.value).toBe(
      '```ts\nclass Pool extends PoolNative(Db, loadAddon(import.meta.url))\n```\n\n' +
        '```cpp\nclass PoolImpl final : public idl::PoolBase { … };\nACTIONGEN_CLASS(Pool, PoolImpl);\n```',
    );
  });

  test.each([
    ['¦Exec', 'actiongen::ERR onExec(idl::Hue size, std::int32_t& rows) override;'],
    ['¦Blink', 'actiongen::ERR onBlink(std::int32_t times) override;'],
    ['¦Heat', 'std::int32_t get_heat() override;\nvoid set_heat(std::int32_t value) override;'],
    ['¦Size', undefined],
  ])("the hover of a native class's %s shows what C++ has to override", async (where, code) => {
    const { value } = (await editor.ask('hover', 'idl/db.yaml', where)).contents;
    expect(/```cpp\n([^`]*)\n```/.exec(value)?.[1]).toBe(code);
  });
});

describe('with handlers outside their class', () => {
  const HEADER = `// class Old : public idl::DbBase { ERR onExec(); };
namespace app {
class Impl final : public idl::DbBase {
  // Unlike onDelete(), this is "onBlink() {".
  ERR onActivate() override { log("onDelete() {"); return onDelete(); }
  ERR onDelete() override { return {}; }
  ERR onExec(Hue size, int& rows) override;
  ERR onBlink(int times) override;
  int get_heat() override;
  void set_heat(int value) override {}
};
}
`;
  const SOURCE = `/* ERR Impl::onExec(Hue, int&) { } */
ERR other::Impl::onExec(Hue, int&) { return {}; }
namespace app {
void run() { if (Impl::onExec(hue, rows)) {} }
ERR Impl::onExec(Hue size,
    int& rows) noexcept { return {}; }
}
#if 0
ERR app::Impl::onBlink(int) { return {}; }
#endif
using namespace app;
auto Impl::get_heat() -> int { return 0; }
`;
  const SOURCES = { ...FILES, 'src/db.hpp': HEADER, 'src/db.cpp': SOURCE };

  test.each([
    ['¦Db:', ['src/db.hpp:3 Impl']],
    ['¦Exec', ['src/db.cpp:5 onExec']],
    ['¦Delete', ['src/db.hpp:6 onDelete']],
    ['¦Blink', ['src/db.hpp:8 onBlink']],
    ['¦Heat', ['src/db.cpp:12 get_heat', 'src/db.hpp:10 set_heat']],
  ])('%s is implemented at %j', async (where, places) => {
    expect(await (await editing(SOURCES)).places('implementation', 'idl/db.yaml', where)).toEqual(places);
  });

  test('unsaved C++ counts', async () => {
    const editor = (await editing(SOURCES)).type('src/db.cpp', 'ERR app::Impl::onBlink(int) { return {}; }');
    expect(await editor.places('implementation', 'idl/db.yaml', '¦Blink')).toEqual(['src/db.cpp:1 onBlink']);
  });
});

test.each(['Missing', 'any', 'Moment', 'function', "'Hue[]['"])(
  'a native member of type %s has a hover',
  async (type) => {
    const editor = await editing({
      'idl/a.yaml': `types: { Moment: { class: Date } }
classes: { Db: { native: true, fields: { Heat: { type: ${type}, virtual: true } }, methods: { Exec: { params: { A: ${type} } } } } }`,
    });
    expect((await editor.ask('hover', 'idl/a.yaml', '¦Exec')).contents.value).toContain('protected onExec(');
  },
);
