// Breaks long lines of generated code, so that it reads well without Prettier, which takes many times as long as the rest of a build.

const WIDTH = 120;
/** A longer line holds a huge string or list, on which a regular expression can overflow the stack. */
const LONGEST = 1_000_000;
const TOKEN = /'(?:\\.|[^'\\])*'|\/\*.*?\*\/|=>| [<>]=?|>>>|[([{<>}\]),;]| && /g;

/** A pair of brackets, and the offsets just after the separators directly inside it. */
interface Group {
  readonly open: number;
  close: number;
  readonly separators: number[];
}

/** The longest pair of brackets that lies within no other. */
function widestGroup(line: string): Group | undefined {
  const stack: Group[] = [];
  let widest: Group | undefined;
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if ('([{<'.includes(token)) stack.push({ open: index, close: index, separators: [] });
    else if (token === ',' || token === ';' || token === ' && ') stack.at(-1)?.separators.push(index + token.length);
    else if (')]}>'.includes(token)) {
      const group = stack.pop();
      if (group) group.close = index;
      if (group && stack.length === 0 && index - group.open > (widest ? widest.close - widest.open : 20))
        widest = group;
    }
  }
  return widest;
}

/** `(args) => a && b`, as the whole value of a property or an argument, or `isValid = a && b`. */
function foldConjunction(line: string, indent: string): string[] | undefined {
  const [, head, body] = /^( *(?:(?:accepts: )?\(\w+\) =>|(?:let )?isValid =)) (.* && .*)$/.exec(line) ?? [];
  const separators = (body && widestGroup(`(${body})`)?.separators) || [];
  const cuts = separators.map((at) => at - 1).filter((at) => body?.endsWith(' && ', at));
  if (!head || !body || cuts.length === 0) return undefined;
  return [head, ...[0, ...cuts].map((from, index) => `${indent}  ${body.slice(from, cuts[index]).trimEnd()}`)];
}

function foldGroup(line: string, indent: string): string[] | undefined {
  const group = widestGroup(line);
  if (!group) return undefined;
  const { open, close, separators } = group;
  const isList = separators.some((at) => line[at - 1] !== ' ');
  const cuts = separators.filter((at) => (line[at - 1] !== ' ') === isList);
  const parts = [open + 1, ...cuts].map((from, index) => line.slice(from, cuts[index] ?? close).trim());
  const trailing = isList && line[open] !== '<' ? line[cuts[0]! - 1] : '';
  const inner = parts.map((part, index) => `${indent}  ${part}${index === parts.length - 1 ? trailing : ''}`);
  return [line.slice(0, open + 1), ...inner, indent + line.slice(close)];
}

function foldLine(line: string, depth = 0): string {
  if (line.length <= WIDTH || line.length > LONGEST || depth > 8 || /^ *(?:\/\/|\/\*\*|\*)/.test(line)) return line;
  const indent = line.slice(0, line.length - line.trimStart().length);
  return (
    (foldConjunction(line, indent) ?? foldGroup(line, indent))?.map((each) => foldLine(each, depth + 1)).join('\n') ??
    line
  );
}

const LONG_LINE = new RegExp(`\\n([^\\n]{${WIDTH + 1}}.*)`, 'g');

/** Folds long lines, and drops the blank ones that templates leave in a row or at the edges of a block. */
export function tidyCode(code: string): string {
  const spaced = code
    .replace(/\n\n+(?=\n)/g, '\n')
    .replace(/\{\n\n/g, '{\n')
    .replace(/\n(?=\n *\})/g, '');
  return `${`\n${spaced}`.replace(LONG_LINE, (_, line: string) => `\n${foldLine(line)}`).trim()}\n`;
}
