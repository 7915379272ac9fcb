// What the config asks for beside the definitions' own code.
import type { Config } from '../../frontend/schema/config.js';
import { importPath, INLINE_RUNTIME } from '../paths.js';

export interface Surroundings {
  /** With `runtime: inline`, the files that scripts/build-inline.js has made for this `emit`, by name. */
  readonly inlineRuntime: Readonly<Record<string, string>>;
  /** With a native class, the files of native/, by name. */
  readonly nativeFiles: Readonly<Record<string, string>> | undefined;
  /** Whether CommonJS goes into a package of ES modules, where Node would take the .js files for those. */
  readonly needsManifest: boolean;
}

/** The content of each file, by its path below the output folder. */
export function supportFiles(
  { importExtension }: Config,
  { inlineRuntime, needsManifest }: Surroundings,
): [path: string, content: string][] {
  const bundle = `'${importPath('index', 'bundle', importExtension)}'`;
  const files = Object.entries(inlineRuntime).map(([name, content]): [string, string] => [
    `${INLINE_RUNTIME}/${name}`,
    content.replace("'./bundle.js'", bundle),
  ]);
  return needsManifest ? [...files, ['package.json', '{\n  "type": "commonjs"\n}\n']] : files;
}
