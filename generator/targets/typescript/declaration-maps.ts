// Maps from generated typings to the YAML, which TypeScript follows for go to definition.
import { dirname, join, posix } from 'node:path';
import { addSegment, GenMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import { locate } from '../../diagnostics/diagnostic.js';
import { displayPath } from '../../diagnostics/paths.js';
import type { Config } from '../../frontend/schema/config.js';
import type { Library } from '../../model/model.js';
import { addHeader } from '../header.js';
import { INDEX, modulePathOf, NATIVE_BINDING } from '../paths.js';
import type { Output } from '../target.js';
import { Origins, parseModule } from './origins.js';

const typingsOf = (library: Library): Set<string> =>
  new Set([INDEX, NATIVE_BINDING, ...library.files.map(modulePathOf)].map((path) => `${path}.d.ts`));

/** Returns `outputs`, with a last line in each file of typings that names its map. */
export function linkMaps(outputs: readonly Output[], library: Library): Output[] {
  const typings = typingsOf(library);
  return outputs.map((output) =>
    typings.has(output.path)
      ? { ...output, content: `${output.content}//# sourceMappingURL=${posix.basename(output.path)}.map\n` }
      : output,
  );
}

function mapOf({ path, content }: Output, origins: Origins, { root, out }: Config): string {
  const tree = parseModule(path, content);
  const map = new GenMapping({ file: posix.basename(path) });
  for (const [name, at] of origins.listDeclaredNames(tree)) {
    if (at.source.published) continue;
    const { line, character } = tree.getLineAndCharacterOfPosition(name.getStart());
    const place = locate(at);
    const source = displayPath(dirname(join(out, path)), join(root, place.file));
    addSegment(map, line, character, source, place.line - 1, place.column - 1);
    addSegment(map, line, character + name.getWidth(), source, place.endLine - 1, place.endColumn - 1);
  }
  const { version, file, sources, names, mappings } = toEncodedMap(map);
  return `${JSON.stringify({ version, file, sources, names, mappings }, undefined, 2)}\n`;
}

export function buildDeclarationMaps(outputs: readonly Output[], library: Library, config: Config): Output[] {
  const typings = typingsOf(library);
  const origins = new Origins(library);
  return outputs
    .filter(({ path }) => typings.has(path))
    .map((output) => {
      const path = `${output.path}.map`;
      const { origin } = output;
      const content = addHeader(path, origin, mapOf(output, origins, config), { maker: 'actiongen', owner: '' });
      return { path, origin, content };
    });
}
