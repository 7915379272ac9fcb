// Finds the project's own C++, and the class in it that implements a native class.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../../frontend/load/files.js';
import type { Class } from '../../model/model.js';
import type { Source } from '../../model/tree.js';
import { isGenerated } from '../../targets/header.js';
import { blankCommentsAndStrings } from '../cpp-source.js';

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
  /**
   * The declarations of the class's members, with spaces for comments, strings and whatever is between their own braces.
   * `start` is where that text starts, after the class's opening brace.
   */
  readonly body: string;
  readonly start: number;
}

/** Returns the `body` of the class whose members begin at `start`. */
function readMembers(code: string, start: number): string {
  let body = '';
  let depth = 0;
  for (let at = start; at < code.length; at++) {
    if (code[at] === '}' && --depth < 0) return body;
    body += depth === 0 ? code[at] : ' ';
    if (code[at] === '{') depth++;
  }
  // Branches of an `#if` may each open a brace that only one closes. Then any of the rest may be a member.
  return code.slice(start);
}

/** Finds the class in `text` that extends the generated base of a native class. */
export function findCppClass(text: string, { name }: Class): CppClass | undefined {
  if (!text.includes(`${name}Base`)) return undefined;
  const code = blankCommentsAndStrings(text);
  const head = new RegExp(
    String.raw`\b(?:class|struct)\s[^;{}]*?(\w+)(?:\s+final)?\s*:(?!:)[^;{}]*\b${name}Base\b[^;{}]*\{`,
    'd',
  ).exec(code);
  if (!head) return undefined;
  const start = head.index + head[0].length;
  return { name: head.indices![1]!, body: readMembers(code, start), start };
}
