// Converts between our places and the protocol's.
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { locate, type Location as Place } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../model/tree.js';

export const toRange = ({ line, column, endLine, endColumn }: Place): Range => ({
  start: { line: line - 1, character: column - 1 },
  end: { line: endLine - 1, character: endColumn - 1 },
});

export const rangeOf = (span: Span): Range => toRange(locate(span));

export const uriOf = (root: string, path: string): string => pathToFileURL(join(root, path)).href;

export function pathOf(uri: string | null | undefined): string | undefined {
  try {
    return resolve(fileURLToPath(uri ?? ''));
  } catch {
    // An untitled buffer, or one side of a diff.
    return undefined;
  }
}

/** Returns `text` without its byte-order mark, which our places do not count. */
export const dropMark = (text: string): string => text.replace(/^\ufeff/, '');

export const locationOf = (root: string, span: Span): Location => ({
  uri: uriOf(root, span.source.path),
  range: rangeOf(span),
});

export const toOffset = (text: string, position: Position): number =>
  TextDocument.create('', '', 0, text).offsetAt(position);

export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

/**
 * Finds where `name` stands as a word in `at`. Failing an exact match any case will do, as actions and built-in types
 * may be written so.
 */
export function findWords(at: Span, name: string): Span[] {
  const words = [...textOf(at).matchAll(/(?<![*&\w])\w+/g)];
  const exact = words.filter(([word]) => word === name);
  const found = exact.length > 0 ? exact : words.filter(([word]) => word.toLowerCase() === name.toLowerCase());
  return found.map(({ index }) => ({
    source: at.source,
    start: at.start + index,
    end: at.start + index + name.length,
  }));
}
