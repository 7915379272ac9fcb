// The structure of C++ whose comments and strings have been blanked, as far as brackets tell it.

/**
 * Lists the text that leads up to each brace that is open at `offset`, the outermost first, and last the text so far of
 * the statement at `offset`.
 */
export function listHeads(code: string, offset: number): string[] {
  const heads: string[] = [];
  let start = 0;
  for (const { 0: sign, index } of code.slice(0, offset).matchAll(/[;{}]/g)) {
    if (sign === '{') heads.push(code.slice(start, index));
    if (sign === '}') heads.pop();
    start = index + 1;
  }
  return [...heads, code.slice(start, offset)];
}

/** Finds the end of the parentheses or braces whose content begins at `start`: the offset after the closing one. */
export function findClose(code: string, start: number): number {
  const brackets = /[(){}]/g;
  brackets.lastIndex = start;
  for (let depth = 1; depth > 0;) {
    const bracket = brackets.exec(code);
    if (!bracket) return code.length;
    depth += '({'.includes(bracket[0]) ? 1 : -1;
  }
  return brackets.lastIndex;
}

/** Finds the name of the namespace, class, struct or enum that `head` opens. */
export const findScopeName = (head: string): string | undefined =>
  /\b(?:namespace|struct|(?:enum\s+)?class)\s+(\w+(?:::\w+)*)[^()]*$/.exec(head)?.[1];
