import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { GeneratedFile, Result } from '../../api.js';
import { DiagnosticLog } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig, resolveConfig } from '../../frontend/load/config.js';
import { CONFIG_NAMES, isIdlName, listFiles } from '../../frontend/load/files.js';
import type { Config } from '../../frontend/schema/config.js';
import { readExisting } from '../../output/plan.js';
import { createUserFile, findInAnyCase, replaceUserFile } from '../../output/user-file.js';
import { toStringLiteral } from '../../targets/escape.js';
import { toIndexSpecifier, toRuntimeSpecifier } from '../../targets/paths.js';
import { runBuild, toResult } from '../build/build.js';
import { extendManifest, newManifestText } from './manifest.js';
import {
  commonJsCounterText,
  configText,
  COUNTER_IDL,
  counterClassText,
  counterTestText,
  GITIGNORE,
  tsconfigText,
} from './starter.js';
import { detectToolchain, type Toolchain } from './toolchain.js';

const CONFIG_FILE = 'actiongen.yaml';
const CLASS_FILE = 'src/Counter.ts';
const COMMON_JS_FILE = 'src/Counter.js';
/**
 * Returns where the example's test goes. It is for Node's own runner, and other runners take whatever is in test/ or is
 * named like a test.
 */
const testPathOf = ({ hasTests }: Toolchain): string => (hasTests ? 'check/counter.mjs' : 'test/counter.test.mjs');

interface Starter {
  /** The content of each file, by its path from the project's root. */
  readonly files: Record<string, string>;
  readonly scripts: Record<string, string>;
}

function buildIdlFile({ root, idl }: Config, name: string, content: string): Starter['files'] {
  const schema = displayPath(idl, join(root, 'node_modules/actiongen/schema.json'));
  return { [displayPath(root, join(idl, name))]: `# yaml-language-server: $schema=${schema}\n${content}` };
}

/**
 * Builds the Counter example. It has its own way to be compiled if the project's tsconfig.json is not ours to rely on.
 */
function buildExample(config: Config, toolchain: Toolchain): Starter {
  const { root, out } = config;
  const classFile = join(root, CLASS_FILE);
  const paths = [toRuntimeSpecifier(classFile, config), toIndexSpecifier(classFile, config)].map(toStringLiteral) as [
    string,
    string,
  ];
  const idl = buildIdlFile(config, 'counter.yaml', COUNTER_IDL);
  const test = testPathOf(toolchain);
  if (toolchain.isPlainCommonJs && config.emit === 'cjs') {
    return {
      files: {
        ...idl,
        [COMMON_JS_FILE]: commonJsCounterText(...paths),
        [test]: counterTestText(`../${COMMON_JS_FILE}`),
      },
      scripts: { test: `actiongen build && node --test ${test}` },
    };
  }
  const isFresh = !existsSync(join(root, 'tsconfig.json'));
  const configName = isFresh ? 'tsconfig.json' : 'tsconfig.actiongen.json';
  const outDir = isFresh ? 'dist' : 'dist/actiongen';
  const compile = `actiongen build && tsc${isFresh ? '' : ` -p ${configName}`}`;
  return {
    files: {
      ...idl,
      [CLASS_FILE]: counterClassText(...paths),
      [test]: counterTestText(`../${outDir}/src/Counter.js`),
      [configName]: tsconfigText(outDir, [isFresh ? 'src' : CLASS_FILE, displayPath(root, out)], config),
    },
    scripts: { build: compile, test: `${compile} && node --test ${test}` },
  };
}

/**
 * Chooses a project's first files. It gets the example only if it has no definitions, and no files that the example
 * would be mixed up with.
 */
function chooseStarter(given: Config, toolchain: Toolchain, log: DiagnosticLog): Starter {
  const { root, idl } = given;
  if (existsSync(idl) && listFiles(idl, isIdlName).length > 0) return { files: {}, scripts: {} };
  // A config that is there already, like definitions that are, means that the project has made its choices.
  const text = CONFIG_NAMES.some((name) => existsSync(join(root, name))) ? undefined : configText(toolchain.settings);
  const config = text ? resolveConfig(root, {}, { name: CONFIG_FILE, bytes: Buffer.from(text) }, log) : given;
  const isTaken = [CLASS_FILE, COMMON_JS_FILE, testPathOf(toolchain)].some((path) => findInAnyCase(join(root, path)));
  const { files, scripts } =
    isTaken || (text && toolchain.refusesExample)
      ? { files: buildIdlFile(config, 'classes.yaml', 'classes:\n'), scripts: {} }
      : buildExample(config, toolchain);
  return { files: { ...(text && { [CONFIG_FILE]: text }), ...files }, scripts };
}

export interface InitResult extends Result {
  /** The name of the script that tests the example, if one was added. */
  readonly testScript?: string | undefined;
}

/** Makes `folder` a class project, and builds it. A project that has definitions already gets no example. */
export async function initProject(folder: string): Promise<InitResult> {
  const log = new DiagnosticLog();
  const config = loadConfig({ cwd: folder }, log);
  const { root } = config;
  if (log.failed) return toResult(config, log);

  const written: GeneratedFile[] = [];
  let testScript: string | undefined;
  let current = 'package.json';
  try {
    const toolchain = detectToolchain(root);
    const { files, scripts } = chooseStarter(config, toolchain, log);
    const existing = readExisting(join(root, current));
    const allScripts = { generate: 'actiongen build', watch: 'actiongen build --watch', ...scripts };
    const manifest = extendManifest(root, existing ?? newManifestText(root), allScripts, {
      typeScript: CLASS_FILE in files,
      modules: !toolchain.hasCode && !toolchain.usesJest,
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
      current = path;
      const exists = existsSync(join(root, path));
      if (!exists) createUserFile(join(root, path), content);
      written.push({ path, content, status: exists ? 'unchanged' : 'created' });
    }
  } catch (error) {
    log.addSystemError('cannot-write', current, error);
    return { ...toResult(config, log), files: written };
  }
  const built = await runBuild({ cwd: root });
  return { ...built, files: [...written, ...built.files], testScript };
}
