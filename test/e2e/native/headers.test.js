// The headers are clean in both compilers, whatever the definitions.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { loadLibrary } from '../../../bench/library.js';
import { idlFiles, SEED, under } from '../../support/arbitraries.js';
import { compile, COMPILERS } from '../../support/native.js';
import { Project } from '../../support/project.js';

const RUNS = 4 * (process.env.PROPERTY_RUNS ?? 1);

/** Makes every class native that can be. */
async function allNative(files) {
  const documents = Object.entries(files).map(([path, text]) => [
    path,
    path.startsWith('idl/') ? parseAllDocuments(text, { schema: 'failsafe' }) : text,
  ]);
  const classes = documents
    .flatMap(([, each]) => (Array.isArray(each) ? each : []))
    .flatMap((each) => each.get('classes')?.items ?? []);
  const project = new Project({ 'idl/zz.yaml': 'classes: { AlwaysNative: { native: true } }' });
  const save = () =>
    documents.forEach(([path, each]) =>
      project.write(path, Array.isArray(each) ? each.map((one) => one.toString({ directives: true })).join('') : each),
    );
  const bodies = classes.map(({ value }) => value).filter((body) => body?.set);
  for (const [index, body] of bodies.entries())
    body.items.unshift(
      ...parseAllDocuments(`{ x-mark: mark${index}, native: true }`, { schema: 'failsafe' })[0].contents.items,
    );
  save();
  for (const { code, file, line, column } of (await project.check()).diagnostics) {
    const before = project.has(file) ? project.read(file).split('\n').slice(0, line) : [];
    const text = [...before.slice(0, -1), before.at(-1)?.slice(0, column)].join('\n');
    if (code === 'not-native') bodies[text.match(/(?<=x-mark: mark)\d+/g).at(-1)].delete('native');
  }
  save();
  return project.built();
}

async function expectClean(project, before = '', after = '') {
  const headers = Object.keys(project.snapshot('generated/native')).filter((path) =>
    /^generated\/native\/(?!actiongen\/).*hpp$/.test(path),
  );
  project.write(
    'use.cpp',
    `${before}\n${headers
      .toReversed()
      .map((path) => `#include "${path}"\n`)
      .join('')}${after}`,
  );
  const complaints = await Promise.all(
    COMPILERS.map((compiler) => compile(project, compiler, '-fsyntax-only', 'use.cpp')),
  );
  expect(complaints.join('')).toBe('');
}

describe.skipIf(COMPILERS.length === 0)('headers', () => {
  test.each([...fc.sample(idlFiles, { seed: SEED, numRuns: RUNS }).entries()])(
    'of random definitions: %i',
    async (_, files) => {
      const project = await allNative(under('idl', files));
      await expectClean(project);
      expect(project.compile({ noEmit: true })).toBe('');
    },
  );

  // NATIVE_LIBRARY names another, as `npm run bench` takes one.
  test('of a library of 64 classes', async () => {
    const project = await allNative(loadLibrary(process.env.NATIVE_LIBRARY).idl);
    expect(project.read('generated/native/binding.ts').match(/^export function/gm).length).toBeGreaterThan(9);
    await expectClean(project);
    expect(project.compile({ noEmit: true })).toBe('');
  });

  test("whose names are the system's macros, beside a package's definitions", async () => {
    const system = [
      'cerrno',
      'climits',
      'cmath',
      'csignal',
      'cstdio',
      'ctime',
      'fcntl.h',
      'sys/stat.h',
      'termios.h',
      'unistd.h',
      'thread',
    ];
    const includes = system.map((name) => `#include <${name}>\n`).join('');
    const project = new Project({ 'system.cpp': includes, 'actiongen.yaml': 'uses: [actiongen/classes]' });
    const macros = project.must(COMPILERS[0], ['-std=gnu++20', '-dM', '-E', 'system.cpp']).match(/(?<=^#define )\w+/gm);
    const fields = [
      'errno',
      'stdin',
      'linux',
      'st_mtime',
      'si_pid',
      'Class',
      'class_',
      'std',
      'carry',
      'uid',
      '_Foo',
      'Words',
    ];
    const slots = `{ ${fields.map((name) => `${name}: { type: Words?, as: ${name === 'uid' ? 'uid_' : name === 'Class' ? 'class' : name} }`)} }`;
    project.write(
      'idl/a.yaml',
      `constants: { EOF: { type: int64, value: -9223372036854775808 }, M_PI: { type: string, value: "a\\0??/\\"é" } }
enums: { SIGINT: { doc: "/* ??/\\n*/ \\\\", values: [${macros.map((name) => `"${name}"`)}] } }
structs: { Words: { fields: ${slots} } }
classes: { Mine: { native: true, extends: File, actions: [Write], fields: ${slots}, methods: { Delete: { params: ${slots}, results: ${slots} } } } }`,
    );
    const use =
      'static_assert(EOF == -1 && idl::EOF_ < 0 && idl::SIGINT_::EOF_ != idl::SIGINT_::NULL_ && O_RDONLY == 0);';
    await expectClean(await project.built(), includes, use);
  });
});
