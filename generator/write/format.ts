import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Prettier from 'prettier';
import { type Findings, wholeFile } from '../diagnostics/findings.js';
import type { Output } from '../emit/outputs.js';
import { readJson } from '../load/files.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { displayPath } from '../paths.js';
import type { Config } from '../schema/config.js';
import { readExisting } from './plan.js';

/** The project's own Prettier if it has one, so that the output passes its `prettier --check`. */
function loadPrettier(root: string): typeof Prettier {
  const require = createRequire(join(PACKAGE_ROOT, 'package.json'));
  return require(require.resolve('prettier', { paths: [root, PACKAGE_ROOT] })) as typeof Prettier;
}

const digest = (...parts: readonly string[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('base64url');

export interface Formatted {
  readonly outputs: Output[];
  /** Stores what was learnt, for the next build. */
  readonly remember: () => void;
}

/**
 * Runs Prettier on the outputs that need it. A cache maps each unformatted text to a digest of its formatted form,
 * so a file that is already on disk in that form is not formatted again.
 */
export async function formatOutputs(
  config: Config,
  outputs: readonly Output[],
  findings: Findings,
  onFile: (path: string) => void,
): Promise<Formatted> {
  const prettier = loadPrettier(config.root);
  const cacheFile = join(
    config.root,
    'node_modules/.cache/actiongen',
    `format-${digest(config.out).slice(0, 12)}.json`,
  );
  const known = readJson(cacheFile);
  const learnt: Record<string, string> = {};

  const format = async (output: Output): Promise<Output> => {
    const filepath = join(config.out, output.path);
    const { ignored, inferredParser } = await prettier.getFileInfo(filepath, {
      ignorePath: join(config.root, '.prettierignore'),
      withNodeModules: true,
    });
    if (ignored || !inferredParser) return output;
    const options = await prettier.resolveConfig(filepath, { editorconfig: true });
    const key = digest(prettier.version, JSON.stringify(options), output.content);
    let content = readExisting(filepath);
    if (content === undefined || known[key] !== digest(content)) {
      onFile(output.path);
      // Babel's parser gives the same output a third sooner, but plugins attach to the usual one.
      const quicker = inferredParser === 'typescript' && !options?.plugins?.length;
      content = await prettier.format(output.content, { ...(quicker && { parser: 'babel-ts' }), ...options, filepath });
    }
    learnt[key] = digest(content);
    return { ...output, content };
  };

  const formatted: Output[] = [];
  // A watch must see a config that has changed.
  await prettier.clearConfigCache();
  for (const output of outputs) {
    try {
      formatted.push(await format(output));
    } catch (error) {
      const path = displayPath(config.root, join(config.out, output.path));
      const hint = "mend the project's Prettier config, or build with --no-format";
      findings.add('format-failed', wholeFile(path), `Prettier failed: ${(error as Error).message.split('\n')[0]}`, {
        hint,
      });
      break;
    }
  }
  const remember = (): void => {
    try {
      mkdirSync(dirname(cacheFile), { recursive: true });
      writeFileSync(cacheFile, JSON.stringify(learnt));
    } catch {
      // Without the cache the next build is slower, and that is all.
    }
  };
  return { outputs: formatted, remember };
}
