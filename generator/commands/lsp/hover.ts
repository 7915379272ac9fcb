import type { Hover, Position } from 'vscode-languageserver';
import type { BuiltinName } from '../../model/builtins.js';
import type { IdlFile } from '../../model/model.js';
import type { Analysis } from './analysis.js';
import { cursorAt } from './cursor.js';
import { describe, describeBuiltin } from './describe.js';
import { CONFIG, IDL, keysOf, schemasAt } from './keys.js';
import { occurrenceAt } from './occurrences.js';
import { offsetIn, rangeOf } from './places.js';

function aboutKey(text: string, position: Position, isConfig: boolean): string | undefined {
  const offset = offsetIn(text, position);
  const [rest] = /^\w*:/.exec(text.slice(offset, offset + 200)) ?? [];
  const path = rest && cursorAt(text, offset + rest.length)?.path;
  return path ? keysOf(schemasAt(isConfig ? CONFIG : IDL, path.slice(0, -1))).get(path.at(-1)!) : undefined;
}

/** `file` is missing for the config. */
export function hover(
  analysis: Analysis,
  file: IdlFile | undefined,
  text: string,
  position: Position,
): Hover | undefined {
  const found = file && occurrenceAt(analysis, file, position);
  if (!found) {
    const value = aboutKey(text, position, !file);
    return value ? { contents: { kind: 'markdown', value } } : undefined;
  }
  const { library, symbols } = analysis;
  const symbol = symbols.get(found.target);
  // A part of a definition that was refused has no symbol.
  if (!symbol && 'at' in found.target) return undefined;
  const value = symbol ? describe(library, symbol) : describeBuiltin(library, found.target.name as BuiltinName);
  return { contents: { kind: 'markdown', value }, range: rangeOf(found.at) };
}
