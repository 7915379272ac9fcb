// Projects that have the packed package installed, and the tools of test/support/tools/package.json within reach.
import { existsSync, mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { npm, sharedTarball } from './installed.js';
import { fileOf, parse, RECIPES } from './manual.js';
import { Project, ROOT } from './project.js';

export const TOOLS = join(ROOT, 'test/support/tools/node_modules');

/** The binaries come from npm for Linux on x64 only. Elsewhere they are left out, unless this is CI. */
function nodeNamed(name) {
  const path = join(TOOLS, `node-${name}/bin/node`);
  if (!existsSync(path) && process.env.CI) throw new Error(`${path} is missing`);
  return existsSync(path) ? path : undefined;
}
export const NODES = Object.entries({
  current: process.execPath,
  22: nodeNamed('22'),
  newest: nodeNamed('newest'),
}).filter(([, path]) => path);

const outer = new Project({}, { linked: false });
symlinkSync(TOOLS, outer.path('node_modules'), 'junction');
mkdirSync(outer.path('home'));
/** Where the package is installed. The projects lie below it. */
export const home = outer.below('home').write('package.json', '{}');
npm(home, 'install', sharedTarball());

export function stackProject(files = {}, node = process.execPath) {
  const project = home.below(mkdtempSync(home.path('p-')).slice(home.dir.length));
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  const PATH = [dirname(node), home.path('node_modules/.bin'), join(TOOLS, '.bin'), process.env.PATH].join(delimiter);
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:VITEST|NODE_ENV|npm_)/.test(name));
  const env = { ...Object.fromEntries(inherited), PATH, NO_COLOR: '1' };
  /** Runs a line of shell that has to succeed. The tools are on the path, which spares the start of npx. */
  project.sh = (line) => project.must('bash', ['-c', line.replace(/\bnpx /, '')], { env });
  return project;
}

/** By title: the files of each recipe with those that all share, its commands, and what the last one prints. */
export const recipes = {};
const common = { files: {} };
let recipe = common;
for (const node of parse(RECIPES).children) {
  if (node.type === 'heading' && node.depth === 2)
    recipe = recipes[node.children[0].value] = { files: { ...common.files } };
  else if (node.lang === 'sh') recipe.commands = node.value.split('\n');
  else if (node.meta === 'output') recipe.output = `${node.value}\n`;
  else if (node.type === 'code') Object.assign(recipe.files, Object.fromEntries([fileOf(node)]));
}

/** Runs a recipe's commands, and gives its project and what the last one printed. */
export function follow(title, node) {
  const { files, commands } = recipes[title];
  const project = stackProject(files, node);
  return { project, printed: commands.map(project.sh).at(-1) };
}
