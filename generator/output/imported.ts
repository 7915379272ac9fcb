// The files that a Prettier config or plugin is made of.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { packageOf } from '../frontend/load/stamps.js';

/**
 * Matches each string after `from`, `import` or `require`. A false match, as in a comment, costs only a look at its
 * file.
 */
const IMPORTED = /(?<=\b(?:from|import|require)\s{0,9}\(?\s{0,9}["'`])[^"'`\n]+/g;
/** Matches the name of a shared config, which may be all that a config file holds. */
const SHARED = /(?<=^\s{0,9}["']?|"prettier"\s{0,9}:\s{0,9}")[@\w.][^"'\s:]*(?=["']|\s*$)/g;

function readImports(file: string): string[] {
  try {
    const text = readFileSync(file, 'utf8');
    // In package.json the same key also names a dependency, whose version resolves to nothing.
    return [...(text.match(/\.[cm]?[jt]s$/.test(file) ? IMPORTED : SHARED) ?? [])];
  } catch {
    return [];
  }
}

/** Lists `file` and all that it imports. An installed package counts as one piece, and is not looked into. */
export function listWithImports(file: string): string[] {
  const reached = new Set([file]);
  for (const each of reached) {
    for (const specifier of packageOf(each) ? [] : readImports(each)) {
      try {
        const found = createRequire(each).resolve(specifier);
        if (isAbsolute(found) && specifier !== 'prettier') reached.add(found);
      } catch {
        // If it is a real import, Prettier says what is wrong with it.
      }
    }
  }
  return [...reached];
}
