import type { Hover, MarkupKind, Position } from 'vscode-languageserver';
import type { BuiltinName } from '../../model/builtins.js';
import type { IdlFile } from '../../model/model.js';
import type { Analysis } from './analysis.js';
import { findCursor, KEY_LOOKAHEAD } from './cursor.js';
import { describeBuiltin, describeSymbol } from './describe.js';
import { CONFIG, findSchemas, IDL, keysOf } from './keys.js';
import { findOccurrence } from './occurrences.js';
import { rangeOf, toOffset } from './places.js';

function describeKey(text: string, position: Position, isConfig: boolean): string | undefined {
  const offset = toOffset(text, position);
  const [rest] = /^\w*:/.exec(text.slice(offset, offset + KEY_LOOKAHEAD)) ?? [];
  const path = rest && findCursor(text, offset + rest.length)?.path;
  return path ? keysOf(findSchemas(isConfig ? CONFIG : IDL, path.slice(0, -1))).get(path.at(-1)!) : undefined;
}

/** Describes the name or key at `position`. `file` is missing for the config. */
export function buildHover(
  analysis: Analysis,
  file: IdlFile | undefined,
  text: string,
  position: Position,
  kind: MarkupKind,
): Hover | undefined {
  const found = file && findOccurrence(analysis, file, position);
  if (!found) {
    const value = describeKey(text, position, !file);
    return value ? { contents: { kind, value } } : undefined;
  }
  const { library, symbols } = analysis;
  const symbol = symbols.get(found.target);
  // A part of a definition that was refused has no symbol.
  if (!symbol && 'at' in found.target) return undefined;
  const value = symbol
    ? describeSymbol(analysis, symbol, found.at, kind)
    : describeBuiltin(library, found.target.name as BuiltinName, kind);
  return { contents: { kind, value }, range: rangeOf(found.at) };
}
