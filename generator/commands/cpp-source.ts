// Tells the code in a user's C++ from the text that only looks like it.

const NOT_CODE = new RegExp(
  [
    // A backslash at the end of a line carries a comment on to the next.
    /\/\/(?:\\\r?\n|[^\r\n])*/,
    /\/\*[^]*?(?:\*\/|$)/,
    /(?:u8|[uUL])?R"(?<delimiter>[^\s()\\]{0,16})\([^]*?\)\k<delimiter>"/,
    /"(?:\\\r\n|\\[^]|[^"\\\r\n])*"/,
    /'(?:\\.|[^'\\\r\n])+'/,
    // These are code. They are matched whole, so that neither `1'000` nor the end of `ERROR"…"` starts a literal.
    /(?<word>\d(?:'?[\w.])*|\w+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** Blanks the lines between each `#if 0` and its `#else`, `#elif` or `#endif`. */
function blankDisabledLines(code: string): string {
  let depth = 0;
  return code.replace(/[^\r\n]+/g, (line) => {
    const directive = /^\s*#\s*(if|el|endif)/.exec(line)?.[1];
    if (depth === 0) {
      if (/^\s*#\s*if\s+(?:0|false)\s*$/.test(line)) depth = 1;
      return line;
    }
    if (directive === 'if') depth++;
    else if (directive === 'endif' || (directive === 'el' && depth === 1)) depth--;
    return depth === 0 ? line : blank(line);
  });
}

/**
 * Returns C++ with spaces in place of its comments, its string and character literals, and what `#if 0` turns off. All
 * else keeps its offset, and lines stay as they are.
 */
export function blankCommentsAndStrings(text: string): string {
  const code = text.replace(NOT_CODE, (token, _delimiter, word?: string) => word ?? blank(token));
  return blankDisabledLines(code);
}
