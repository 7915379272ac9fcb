// Finds the project's own C++, and the class in it that implements a native class.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../frontend/load/files.js';
import type { Class } from '../../model/model.js';
import type { Source } from '../../model/tree.js';
import { isGenerated } from '../../targets/header.js';

const IS_CPP = /\.(?:c(?:c|pp|xx)|h(?:h|pp|xx)?|mm)$/;

/** Reads the project's own C++ files. Text that is read as `latin1` can be written back byte for byte. */
export function readCpp(root: string, encoding: 'latin1' | 'utf8'): Source[] {
  return listFiles(root, (name) => IS_CPP.test(name))
    .map((path) => ({ path, text: readFileSync(join(root, path), encoding) }))
    .filter(({ path, text }) => !isGenerated(path, text));
}

export interface CppClass {
  /** Where the class's name starts and ends. */
  readonly name: readonly [start: number, end: number];
  /** The text from the class's opening brace to the macro that registers it. `start` is where that text starts. */
  readonly body: string;
  readonly start: number;
}

/** Finds the class in `text` that extends the generated base of a native class. */
export function findCppClass(text: string, { name }: Class): CppClass | undefined {
  const head = new RegExp(
    String.raw`\b(?:class|struct)\s[^;{}]*?(\w+)(?:\s+final)?\s*:(?!:)[^;{}]*\b${name}Base\b[^;{}]*\{`,
    'd',
  ).exec(text);
  if (!head) return undefined;
  const start = head.index + head[0].length;
  return { name: head.indices![1]!, body: text.slice(start).split('ACTIONGEN_CLASS', 1)[0]!, start };
}
