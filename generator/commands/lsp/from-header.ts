// From a name in a generated C++ header back to the YAML.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Location, Position } from 'vscode-languageserver';
import type { Unsaved } from '../../frontend/load/files.js';
import type { Library } from '../../model/model.js';
import type { Span } from '../../model/tree.js';
import { headerPathOf } from '../../targets/cpp/outputs.js';
import { buildOrigins, type Origin } from '../../targets/cpp/origins.js';
import { namespaceOf } from '../../targets/cpp/types.js';
import { NATIVE } from '../../targets/paths.js';
import { blankCommentsAndStrings } from '../cpp-source.js';
import type { Analysis } from './analysis.js';
import { findScopeName, listHeads } from './cpp-scopes.js';
import { dropMark, locationOf, toOffset } from './places.js';

/** Finds the origin of the name that starts at `start`, looking outwards from there as C++ does. */
function findName(library: Library, code: string, start: number, name: string): Span | undefined {
  const root = buildOrigins(library);
  const heads = listHeads(code, start);
  const statement = heads.at(-1)!;
  const qualifiers = /\b(?:\w+::)*$/.exec(statement)?.[0].split('::').slice(0, -1) ?? [];
  if (qualifiers.length > 0) {
    const path = qualifiers[0] === namespaceOf(library) ? qualifiers.slice(1) : qualifiers;
    return [...path, name].reduce<Origin | undefined>((owner, each) => owner?.parts.get(each), root)?.at;
  }
  const scopes = [root];
  for (const head of heads) {
    // A function's head has its name, after that of its class if it stands outside the class.
    const [, owner, called] = /\b(?:(\w+)::)?(\w+)\(/.exec(head) ?? [];
    for (const each of [findScopeName(head), owner, called]) {
      const scope = each && scopes[0]!.parts.get(each);
      if (scope) scopes.unshift(scope);
    }
  }
  return scopes.find(({ parts }) => parts.has(name))?.parts.get(name)?.at;
}

export function findHeaderOrigin(
  { config, library }: Analysis,
  file: string,
  position: Position,
  unsaved: Unsaved,
): Location | undefined {
  const isHeader = library.files.some((each) => join(config.out, NATIVE, headerPathOf(each)) === file);
  if (!isHeader || !(unsaved.has(file) || existsSync(file))) return undefined;
  const code = blankCommentsAndStrings(unsaved.get(file) ?? dropMark(readFileSync(file, 'utf8')));
  const offset = toOffset(code, position);
  const word = [...code.matchAll(/\w+/g)].find(
    ({ 0: name, index }) => index <= offset && offset <= index + name.length,
  );
  const at = word && findName(library, code, word.index, word[0]);
  return at && !at.source.published ? locationOf(config.root, at) : undefined;
}
