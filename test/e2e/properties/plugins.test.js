import { cpSync } from 'node:fs';
import { action, ActionObject, ERR, getClass, getField } from 'actiongen/runtime';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBreaks } from '../../../dist/generator/commands/breaking/breaking.js';
import { idlFiles, SEED, under } from '../../support/arbitraries.js';
import { BEFORE, sampleEdited } from '../../support/edits.js';
import { Project } from '../../support/project.js';

/** One class lists the host's action again, and one only inherits it. */
const PLUGIN = JSON.stringify({
  classes: {
    Knob: {
      extends: 'Dial',
      actions: ['Spin'],
      fields: { New2: 'string', Home: { type: 'Point', default: { X: 1 } } },
    },
    Wheel: { extends: 'Dial', fields: { Mode: { type: 'Mode', default: 'B' } } },
  },
});

/** The plugin's handlers, as they were written for BEFORE. */
const HANDLERS = {
  declines: (base) =>
    class extends base {
      onSpin() {
        return ERR.NoAction;
      }
      onSnap() {
        return ERR.NoAction;
      }
    },
  passesOn: (base) =>
    class extends base {
      onSpin(by, mode) {
        return super.onSpin(by, mode);
      }
      onSnap(to, hard) {
        return super.onSnap(to, hard);
      }
    },
};

/** The host's Dial, whose handlers log all that they get. */
function implementHost(host, idl, log) {
  const { Base, Dial } = idl.classes;
  class Hosted extends host.DialMixin(Dial.extends && Base ? host.BaseMixin(ActionObject) : ActionObject) {}
  for (const call of [...getClass(Hosted).actions, ...getClass(Hosted).methods])
    Hosted.prototype[`on${call.name}`] = (...values) => (log.push(values), call.outcome(ERR.Okay));
  return Hosted;
}

const SAMPLES = { int32: 3, double: 1.5, bool: true, string: 'a', Mode: 0, Point: { x: 1, y: 2, new0: 4, new1: true } };

/** Makes each call that the host has now, with each number of arguments and by every route, and gives all that came of it. */
async function exercise(object, { actions, methods }, host, log) {
  const results = [];
  for (const call of [...actions, ...methods].filter(({ internal }) => !internal)) {
    for (let count = 0; count <= call.params.length; count++) {
      const given = call.params.slice(0, count).map(({ name, type }) => [name, SAMPLES[type.replace('?', '')]]);
      const values = given.map(([, value]) => value);
      results.push(await action(call, object, Object.fromEntries(given)));
      if (call.name === 'Spin')
        for (const stub of [host.acSpin, host.acSpinB]) results.push(await stub?.(object, ...values));
    }
  }
  return { results, heard: log.splice(0) };
}

/** Puts JavaScript beside the generated TypeScript, which is many times quicker than `emit: js`. */
function stripTypes(project) {
  for (const [path, code] of Object.entries(project.snapshot('generated')))
    if (path.endsWith('.ts'))
      project.write(path.replace(/ts$/, 'js'), transformSync(code, { loader: 'ts', target: 'node20' }).code);
}

test("a plugin that meets a changed host does just what the host's own class does, or is refused", async () => {
  const project = new Project({ 'before/a.yaml': JSON.stringify(BEFORE) });
  const buildHost = (folder, idl) =>
    project
      .below(`${folder}/node_modules/host`)
      .write('package.json', '{ "name": "host", "type": "module", "main": "generated/index.js" }')
      .write('idl/a.yaml', JSON.stringify(idl));
  await buildHost('built', BEFORE).built({ emit: 'js' });
  await project
    .below('built')
    .write('package.json', '{ "name": "plugin" }')
    .write('idl/a.yaml', PLUGIN)
    .built({ emit: 'js', uses: ['host'] });

  const counts = { worked: 0, refused: 0 };
  for (const [index, idl] of [BEFORE, ...sampleEdited(150 * (process.env.PROPERTY_RUNS ?? 1), 2)].entries()) {
    const changed = buildHost(index, idl);
    if (!(await changed.build()).ok || !idl.classes.Dial) continue;
    stripTypes(changed);
    cpSync(project.path('built/generated'), project.path(`${index}/generated`), { recursive: true });
    const host = await changed.import('generated/index.js');
    const log = [];
    const Dial = implementHost(host, idl, log);
    const context = JSON.stringify(idl);

    let classes;
    try {
      const plugin = await project.import(`${index}/generated/index.js`);
      classes = [plugin.KnobMixin, plugin.WheelMixin].flatMap((mixin) =>
        Object.values(HANDLERS).map((add) => add(mixin(Dial))),
      );
    } catch ({ message }) {
      const { diagnostics } = await findBreaks({ cwd: changed.dir, against: project.path('before') });
      const isBreak = diagnostics.some(({ breaks }) => breaks === 'callers');
      expect(message, context).toMatch(isBreak ? /host/ : /Knob of plugin and its base .* member new2/);
      counts.refused++;
      continue;
    }
    const expected = await exercise(Dial.create(), getClass(Dial), host, log);
    for (const each of classes)
      expect(await exercise(each.create(), getClass(Dial), host, log), context).toEqual(expected);
    expect(getField(classes[0].create(), 'home')[1], context).toEqual({ ...host.Point.zero(), x: 1 });
    expect(classes[2].create().mode, context).toBe(host.Mode.B);
    counts.worked++;
  }
  expect(Math.min(counts.worked, counts.refused)).toBeGreaterThan(25);
});

/** A plugin that uses every type, action and class of a host. */
function pluginFor({ files }) {
  const namesIn = (...sections) =>
    Object.values(files)
      .flat()
      .flatMap((document) => sections.flatMap((each) => Object.keys(document[each] ?? {})));
  const numbered = (names, prefix, make) =>
    Object.fromEntries(names.map((name, index) => [prefix + index, make(name)]));
  const types = namesIn('enums', 'flags', 'structs', 'types', 'callbacks', 'classes');
  return {
    structs: { UsesAll: { fields: numbered(types, 'F', (name) => `${name}[]`) } },
    classes: {
      ...numbered(namesIn('classes'), 'Extends', (name) => ({ extends: name })),
      ...numbered(namesIn('actions'), 'Lists', (name) => ({ actions: [name] })),
    },
  };
}

test('a plugin is never refused by the very host that it was built with', async () => {
  const project = new Project();
  for (const [index, files] of fc
    .sample(idlFiles, { seed: SEED, numRuns: 20 * (process.env.PROPERTY_RUNS ?? 1) })
    .entries()) {
    const host = project
      .below(`${index}/node_modules/host`)
      .write('package.json', '{ "name": "host", "type": "module", "main": "generated/index.js" }');
    for (const [path, content] of Object.entries(under('idl', files))) host.write(path, content);
    await host.built({ emit: 'js' });
    const idl = pluginFor(JSON.parse(host.read('generated/actiongen.model.json')));
    const plugin = await project
      .below(`${index}`)
      .write('idl/a.yaml', JSON.stringify(idl))
      .built({ emit: 'js', uses: ['host'] });

    const mixinsOf = (exports) =>
      Object.entries(exports).filter(
        ([name, value]) => /^(?!ac[A-Z]).+Mixin$/.test(name) && typeof value === 'function',
      );
    let pending = [
      ...mixinsOf(await host.import('generated/index.js')),
      ...mixinsOf(await plugin.import('generated/index.js')),
    ];
    const bases = [ActionObject];
    // Each mixin goes on the first class that it takes as its base.
    for (let round = 0; round < 3; round++) pending = pending.filter(([, mixin]) => !applyToAny(mixin, bases));
    expect(pending).toEqual([]);
  }
});

function applyToAny(mixin, bases) {
  return bases.some((base) => {
    try {
      return bases.push(mixin(base));
    } catch (error) {
      if (error.code === ERR.WrongClass) return false;
      throw error;
    }
  });
}
