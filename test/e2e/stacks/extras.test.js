// The entries that stand on the core, in each form in which a project can have them.
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const IDL = `
structs:
  Spot: { fields: { Stamp: int64, Size: { type: int32, default: 2 } } }
classes:
  Box:
    fields: { Spot: Spot }
    methods: { Put: { params: { Spot: Spot }, results: { Stamp: int64 } } }
`;

const writeProgram = (load, entry) => `(async () => {
  const { ActionError, ActionObject } = ${load}('${entry('runtime')}');
  const { callJson, fromJson, toJson } = ${load}('${entry('json')}');
  const { flushChanges, observe, restore, snapshot } = ${load}('${entry('state')}');
  const { connect, serve } = ${load}('${entry('remote')}');
  const { BoxMixin, Spot } = ${load}('./generated/index.js');
  class Box extends BoxMixin(ActionObject) { onPut(spot) { return [0, (this._spot = spot).stamp]; } }
  const box = Box.create();
  const heard = [];
  observe(box, ([{ field }]) => heard.push(field));
  const outcome = await callJson(box, 'Put', { spot: { stamp: '7' } });
  flushChanges();
  heard.push(outcome, toJson(Box, restore(snapshot(box), { classes: [Box] })));
  try { fromJson(Spot, {}); } catch (error) { heard.push(error instanceof ActionError); }
  const { port1, port2 } = new MessageChannel();
  serve(port1, box);
  heard.push(String(await (await connect(port2, BoxMixin)).put({ stamp: 8n })));
  port1.close();
  console.log(JSON.stringify(heard));
})();`;
const OUTPUT = '["spot",{"error":"Okay","results":{"stamp":"7"}},{"spot":{"stamp":"7","size":2}},true,"spot","0,8"]\n';

const installed = (name) => `actiongen/${name}`;
const inline = (name) => `./generated/runtime/${name === 'runtime' ? 'index' : name}.js`;
const mixed = (name) => (name === 'runtime' ? inline(name) : installed(name));

test.each([
  ['as ES modules', 'emit: js', 'main.mjs', 'await import', installed],
  ['as CommonJS', 'emit: cjs', 'main.cjs', 'require', installed],
  ['inline', 'emit: js\nruntime: inline', 'main.mjs', 'await import', inline],
  ['inline as CommonJS', 'emit: cjs\nruntime: inline', 'main.cjs', 'require', inline],
  ['installed, beside an inline runtime', 'emit: js\nruntime: inline', 'main.mjs', 'await import', mixed],
])('they work %s', async (_, config, main, load, entry) => {
  const files = { 'actiongen.yaml': config, 'idl/a.yaml': IDL, [main]: writeProgram(load, entry) };
  const project = await new Project(files, { linked: entry !== inline }).built();
  expect(project.node(main).text).toBe(OUTPUT);
});

test.each([
  ['installed', 'emit: js', installed],
  ['inline', 'emit: js\nruntime: inline', inline],
])('a program that does not import them has none of their code, %s', async (_, config, entry) => {
  const main = `export * from '${entry('runtime')}';\nexport * from './generated/index.js';`;
  const project = await new Project({ 'actiongen.yaml': config, 'idl/a.yaml': IDL, 'main.js': main }).built();
  const { outputFiles } = buildSync({ entryPoints: [project.path('main.js')], bundle: true, write: false });
  expect(outputFiles[0].text).not.toMatch(/json-schema\.org|base64|not in the option|a client already/);
});

test('a bundle has the quick code of only the actions that its classes list, and still answers the others', async () => {
  const project = await new Project({
    'actiongen.yaml': 'emit: js',
    'idl/a.yaml': 'classes: { Box: { actions: [Move] } }',
    'main.js': `import { ActionObject, errorName } from 'actiongen/runtime';
      import { BoxMixin } from './generated/index.js';
      const box = class extends BoxMixin(ActionObject) { onMove() { return 0; } }.create();
      console.log([box.move(1, 2), box.acResize(1, 2), box.acResize('a')].map(errorName).join());`,
  }).built();
  buildSync({ entryPoints: [project.path('main.js')], bundle: true, outfile: project.path('out.cjs') });
  expect(project.read('out.cjs').match(/\.on(?:Move|Resize)\b/g)).not.toContain('.onResize');
  expect(project.node('out.cjs').text).toBe('Okay,NoAction,Args\n');
});

const TYPED = `
import { AC, ActionObject } from 'actiongen/runtime';
import { callJson, fromJson, type Json, jsonSchema, standardJson, toJson } from 'actiongen/json';
import { observe, restore, snapshot } from 'actiongen/state';
import { BoxMixin, Spot } from './generated/index.js';
import { fromJson as inlineFromJson } from './generated/runtime/json.js';

class Box extends BoxMixin(ActionObject) { protected onPut(): [0, bigint] { return [0, 1n]; } }
export const spot: { stamp: bigint; size: number } = fromJson(Spot, {});
export const size: number = inlineFromJson(Spot, {}).size;
export const deltaZ: number = fromJson(AC.Move, {}).deltaZ;
export const data: Json[] = [toJson(Spot, { stamp: 1n }), toJson(Box, Box.create()), jsonSchema(Box), jsonSchema(Box.methods.Put)];
export const output: { size: number } | undefined = standardJson(Spot)['~standard'].types?.output;
export async function call(): Promise<string | Json | undefined> {
  const outcome = await callJson(Box.create(), Box.methods.Put, {});
  return outcome.error === 'Okay' ? outcome.results['stamp'] : outcome.reason;
}
export const copy: Box = restore(snapshot(Box.create()), { classes: [Box] });
observe(copy, ([change]) => change?.kind === 'owner' && change.to?.uid);
// @ts-expect-error a Spot has a stamp
toJson(Spot, {});
// @ts-expect-error that is no Box
toJson(Box, spot);
// @ts-expect-error a stamp is a bigint
export const stamp: string = fromJson(Spot, {}).stamp;
`;

test.each(['oldest', 'newest'])('their typings are exact for the %s compiler', async (compiler) => {
  const project = await new Project({
    'actiongen.yaml': 'runtime: inline',
    'idl/a.yaml': IDL,
    'typed.ts': TYPED,
  }).built();
  const inlined = project.read('typed.ts').replace("'actiongen/runtime'", "'./generated/runtime/index.js'");
  expect(project.write('typed.ts', inlined).compile({ erasableSyntaxOnly: undefined }, compiler)).toBe('');
});
