import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { GeneratedFile, Result } from '../api.js';
import { runBuild, toResult } from '../build.js';
import { Findings } from '../diagnostics/findings.js';
import { indexImport } from '../emit/paths.js';
import { stringLiteral } from '../escape.js';
import { type Config, loadConfig } from '../load/config.js';
import { CONFIG_NAMES, displayPath, isIdlName, listFiles } from '../load/files.js';
import { readExisting } from '../write/plan.js';
import { createUserFile, findInAnyCase, replaceUserFile } from '../write/user-file.js';
import { extendManifest, newManifest } from './manifest.js';
import { CONFIG, COUNTER_IDL, counterClass, counterTest, GITIGNORE, tsconfig } from './starter.js';

const CLASS_FILE = 'src/Counter.ts';
const TEST_FILE = 'test/counter.test.mjs';

interface Starter {
  /** By path from the project's root. */
  readonly files: Record<string, string>;
  readonly scripts: Record<string, string>;
}

function idlFile({ root, idl }: Config, name: string, content: string): Starter['files'] {
  const schema = displayPath(idl, join(root, 'node_modules/actiongen/schema.json'));
  return { [displayPath(root, join(idl, name))]: `# yaml-language-server: $schema=${schema}\n${content}` };
}

/** The Counter example, with its own way to be compiled if the project's tsconfig.json is not ours to rely on. */
function example(config: Config): Starter {
  const { root, out } = config;
  const isFresh = !existsSync(join(root, 'tsconfig.json'));
  const [configName, outDir] = isFresh ? ['tsconfig.json', 'dist'] : ['tsconfig.actiongen.json', 'dist/actiongen'];
  const compile = `actiongen build && tsc${isFresh ? '' : ` -p ${configName}`}`;
  return {
    files: {
      ...idlFile(config, 'counter.yaml', COUNTER_IDL),
      [CLASS_FILE]: counterClass(stringLiteral(indexImport(join(root, CLASS_FILE), config))),
      [TEST_FILE]: counterTest(`../${outDir}/src/Counter.js`),
      [configName]: tsconfig(outDir, [isFresh ? 'src' : CLASS_FILE, displayPath(root, out)], config),
    },
    scripts: { build: compile, test: `${compile} && node --test ${TEST_FILE}` },
  };
}

/** A project gets the example only if it has no definitions, and no files that the example would be mixed up with. */
function starterFor(config: Config): Starter {
  const { root, idl } = config;
  if (existsSync(idl) && listFiles(idl, isIdlName).length > 0) return { files: {}, scripts: {} };
  const isTaken = [CLASS_FILE, TEST_FILE].some((path) => findInAnyCase(join(root, path)));
  const starter = isTaken ? { files: idlFile(config, 'classes.yaml', 'classes:\n'), scripts: {} } : example(config);
  // A config that is there already, like definitions that are, means that the project has made its choices.
  const hasConfig = CONFIG_NAMES.some((name) => existsSync(join(root, name)));
  return hasConfig ? starter : { ...starter, files: { 'actiongen.yaml': CONFIG, ...starter.files } };
}

const hasCode = (root: string): boolean =>
  existsSync(root) && listFiles(root, (name) => /\.[jt]sx?$/.test(name)).length > 0;

export interface InitResult extends Result {
  /** The name of the script that tests the example, if one was added. */
  readonly testScript?: string | undefined;
}

/** Makes `folder` a class project, and builds it. A project that has definitions already gets no example. */
export async function init(folder: string): Promise<InitResult> {
  const findings = new Findings();
  const config = loadConfig({ cwd: folder }, findings);
  const { root } = config;
  if (findings.failed) return toResult(config, findings);

  const written: GeneratedFile[] = [];
  let testScript: string | undefined;
  let current = 'package.json';
  try {
    const { files, scripts } = starterFor(config);
    const existing = readExisting(join(root, current));
    const allScripts = { generate: 'actiongen build', watch: 'actiongen build --watch', ...scripts };
    const manifest = extendManifest(root, existing ?? newManifest(root), allScripts, {
      typeScript: 'test' in scripts,
      modules: !hasCode(root),
    });
    testScript = manifest.names.test;
    if (existing !== undefined && existing !== manifest.text) {
      replaceUserFile(join(root, current), manifest.text);
      written.push({ path: current, content: manifest.text, status: 'updated' });
    }
    for (const [path, content] of Object.entries({
      'package.json': manifest.text,
      '.gitignore': GITIGNORE,
      ...files,
    })) {
      if (written.some((file) => file.path === path)) continue;
      const exists = existsSync(join(root, (current = path)));
      if (!exists) createUserFile(join(root, path), content);
      written.push({ path, content, status: exists ? 'unchanged' : 'created' });
    }
  } catch (error) {
    findings.addSystemError('cannot-write', current, error);
    return { ...toResult(config, findings), files: written };
  }
  const built = await runBuild({ cwd: root });
  return { ...built, files: [...written, ...built.files], testScript };
}
