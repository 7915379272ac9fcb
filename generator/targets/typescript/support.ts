// What the config asks for beside the definitions' own code.
import { INLINE_RUNTIME, toModuleSpecifier } from '../paths.js';
import type { CodeOrder, Output } from '../target.js';

const ORIGIN = 'the config';

/** Lists the files of `runtime: inline`, which scripts/build-inline.js has made for each `emit`. */
function listInlineRuntime({ config, readPackaged }: CodeOrder): Output[] {
  const files = JSON.parse(readPackaged(`dist/inline/${config.emit}.json`)) as Record<string, string>;
  const respell = (_: string, bundle: string): string =>
    `'${toModuleSpecifier('index', bundle, config.importExtension)}'`;
  return Object.entries(files).map(([name, content]) => ({
    path: `${INLINE_RUNTIME}/${name}`,
    origin: ORIGIN,
    content: content.replace(/'\.\/(bundle|extras)\.js'/, respell),
  }));
}

export function listSupportFiles(order: CodeOrder): Output[] {
  const { config, isInModulePackage } = order;
  const files = config.runtime === 'inline' ? listInlineRuntime(order) : [];
  // Without this, Node would take the .js files for ES modules.
  if (config.emit === 'cjs' && isInModulePackage)
    files.push({ path: 'package.json', origin: ORIGIN, content: '{\n  "type": "commonjs"\n}\n' });
  return files;
}
