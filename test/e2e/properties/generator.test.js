import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { action, ActionObject, ERR, getClass } from 'actiongen/runtime';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { runBuild } from '../../../dist/generator/commands/build/build.js';
import { scaffold } from '../../../dist/generator/commands/scaffold/scaffold.js';
import { RenderCache } from '../../../dist/generator/targets/typescript/render-cache.js';
import { idlFiles, SEED, under } from '../../support/arbitraries.js';
import { Project } from '../../support/project.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 1);

/** Makes an object of each class, and calls everything that it has with no arguments. */
async function exercise(generated) {
  const mixins = Object.entries(generated)
    .filter(([name]) => /^(?!ac[A-Z]).+Mixin$/.test(name))
    .map(([, mixin]) => mixin);
  const fits = (mixin) => {
    try {
      return !!mixin(ActionObject);
    } catch {
      return false;
    }
  };
  const [base, sub] = mixins.sort((a, b) => fits(b) - fits(a));
  class Implementation extends sub(base(ActionObject)) {}
  const { actions, methods, fields } = getClass(Implementation);
  const calls = [...actions, ...methods].filter(({ name }) => name !== 'Init');
  for (const { name } of calls)
    Implementation.prototype[`on${name[0].toUpperCase()}${name.slice(1)}`] = () => ERR.Retry;
  const object = Implementation.create();
  for (const call of calls) {
    const expected = call.params.every(({ optional }) => optional) ? ERR.Retry : ERR.NullArgs;
    expect([await action(call, object)].flat()[0]).toBe(expected);
  }
  for (const { name, property } of fields.filter(({ access, virtual }) => access === 'readwrite' && !virtual)) {
    expect(object.acSetField(name, object[property])).toBe(ERR.Okay);
  }
}

test('valid IDL with hostile names and docs compiles under the strictest options, scaffolded too, and runs', async () => {
  // One compiler run for all samples, as each run costs seconds.
  const samples = fc.sample(idlFiles, { seed: SEED, numRuns: 25 * RUNS });
  const project = new Project();
  for (const [index, files] of samples.entries()) {
    for (const [path, content] of Object.entries(under(`p${index}/idl`, files))) project.write(path, content);
    await project.built({ cwd: project.path(`p${index}`) });
    if (index % 4 === 0) expect((await scaffold({ cwd: project.path(`p${index}`) })).edits).toHaveLength(2);
  }
  expect(project.compile({}, 'current')).toBe('');
  for (const index of samples.keys()) await exercise(await project.import(`p${index}/generated/index.js`));
});

test('damage to valid IDL gives located errors or code, and never a crash', async () => {
  const junk = fc.constantFrom(
    '',
    ':',
    ': ',
    '\n',
    '\t',
    '- ',
    '[',
    ']',
    '{',
    '}',
    '"',
    '*a',
    '&a ',
    '<<: ',
    '!!',
    '|',
    '?',
    '#',
    '---\n',
    'null',
    '0x',
    '-1',
    '1e999',
    'é',
    '\0',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), junk), { minLength: 1, maxLength: 2 });
  const originals = fc.sample(idlFiles, { seed: SEED, numRuns: 10 });
  const project = new Project();
  let survivors = 0;
  const property = fc.asyncProperty(fc.constantFrom(...originals), fc.nat(2), edits, async (files, which, changes) => {
    for (const [index, [name, content]] of Object.entries(files).entries()) {
      const apply = (text, [at, length, insert]) =>
        text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + length);
      project.write(`idl/${name}`, index === which ? changes.reduce(apply, content) : content);
    }
    const { ok, diagnostics } = await project.build();
    expect(
      diagnostics.filter(({ file, line, column }) => !(file.startsWith('idl/') && line >= 1 && column >= 1)),
    ).toEqual([]);
    if (ok && ++survivors % 2 === 0) expect(await project.load()).toHaveProperty('AC');
  });
  await fc.assert(property, { seed: SEED, numRuns: 400 * RUNS });
  expect(survivors).toBeGreaterThan(10);
});

test('the order in which files are created or listed never changes a byte', async () => {
  const property = fc.asyncProperty(idlFiles, async (files) => {
    const forwards = await new Project(under('idl', files)).build();
    const { readdirSync } = fs;
    const spy = vi.spyOn(fs, 'readdirSync').mockImplementation((...args) => readdirSync(...args).reverse());
    syncBuiltinESMExports();
    try {
      const backwards = await new Project(Object.fromEntries(Object.entries(under('idl', files)).reverse())).build();
      expect(spy).toHaveBeenCalled();
      expect([backwards.ok, backwards.files]).toEqual([true, forwards.files]);
    } finally {
      spy.mockRestore();
      syncBuiltinESMExports();
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 10 * RUNS });
});

test('the published model means what its IDL does', async () => {
  const property = fc.asyncProperty(idlFiles, async (files) => {
    const project = await new Project(under('idl', files)).built();
    const { files: published } = JSON.parse(project.read('generated/actiongen.model.json'));
    const asYaml = ([document]) => JSON.stringify(document ?? null).replace(/\{"\$plain":"([^"]*)"\}/g, '$1');
    const again = await new Project(
      under('idl', Object.fromEntries(Object.entries(published).map(([name, documents]) => [name, asYaml(documents)]))),
    ).built();
    expect(again.snapshot('generated')).toEqual(project.snapshot('generated'));
  });
  await fc.assert(property, { seed: SEED, numRuns: 10 * RUNS });
});

test('a rebuild that reuses earlier work gives what a cold build does', async () => {
  // Each edit changes what some other file generates, or how it names things, without touching that file.
  const VERSIONS = {
    'a.yaml': [
      'enums: { E: { values: [A, B] } }',
      'enums: { E: { values: { Z: 5, A: 7 } } }',
      'flags: { E: { values: [A] } }',
      'flags: { E: { values: [A, B] } }',
      'x-shared: &values [A, B]\nenums: { E: { values: *values } }',
      'x-shared: &values [B, A]\nenums: { E: { values: *values } }',
    ],
    'b.yaml': ['structs: { S: { fields: { E: E } } }', 'structs: { S: { fields: { E: E?, Next: S?, O: object } } }'],
    'c.yaml': [
      'actions: { Go: { params: { Mode: POS, S: S } } }',
      'actions: { Go: { doc: Goes., params: { Mode: POS } } }',
    ],
    'd.yaml': ['classes: { C: { actions: [Go], fields: { S: S, E: E } } }', 'classes: { C: { extends: Base } }'],
    'e.yaml': ['classes: { Base: {} }', 'classes: { Base: { extends: Root }, Root: {} }'],
    'f.yaml': ['', 'enums: { mode: { values: [A] } }', 'enums: { POS: { values: [A] } }'],
  };
  const project = new Project(
    Object.fromEntries(Object.entries(VERSIONS).map(([name, [first]]) => [`idl/${name}`, first])),
  );
  const cache = { parsed: new Map(), rendered: new RenderCache() };
  const edit = fc.constantFrom(
    ...Object.entries(VERSIONS).flatMap(([name, versions]) => versions.map((text) => [`idl/${name}`, text])),
  );
  for (const [path, text] of fc.sample(edit, { seed: SEED, numRuns: 150 * RUNS })) {
    await runBuild({ cwd: project.write(path, text).dir }, { cache });
    expect((await project.check()).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  }
});

test('a folder of templates that has none changes nothing', async () => {
  const property = fc.asyncProperty(idlFiles, async (files) => {
    const project = await new Project({ ...under('idl', files), 'none/notes.txt': '' }).built();
    expect((await project.check({ templates: 'none' })).ok).toBe(true);
  });
  await fc.assert(property, { seed: SEED, numRuns: 10 * RUNS });
});
