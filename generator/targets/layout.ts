// Line breaks for generated code, so that it reads well without Prettier, which takes many times as long as the rest of a
// build. Whoever makes a piece of code marks where it may break. Only the finished line shows whether it has to.

const WIDTH = 120;
/** Breaking a narrower group gains too little. */
const NARROWEST = 20;

/** A mark is this control character, which escape.ts lets through nowhere, and one of those below. */
const MARK = '\x9f';
const [BREAK, CLOSE] = ['\x01', '\x02'];
const OPEN = {
  /** Between brackets. Once broken, the last part ends as the others do. */
  ',': '\x03',
  ';': '\x04',
  /** Between brackets, with nothing after the last part. */
  bare: '\x05',
  /** Below the `=` or `=>` that it follows. */
  hanging: '\x06',
  /** Groups break only inside this, as a template may also put a piece in a string or a comment. */
  foldable: '\x07',
};
const MARKS = new RegExp(`${MARK}[${BREAK}-${OPEN.foldable}]`, 'g');

/** Parts that may each have a line of the group that they are put in. */
export const series = (parts: readonly string[], separator = ','): string => parts.join(`${separator}${MARK}${BREAK} `);
export const conjunction = (tests: readonly string[]): string => series(tests, ' &&');

export const group = (kind: keyof typeof OPEN, text: string): string =>
  text && `${MARK}${OPEN[kind]}${text}${MARK}${CLOSE}`;

export const callText = (callee: string, args: readonly string[]): string => `${callee}(${group(',', series(args))})`;
export const arrayText = (items: readonly string[]): string => `[${group(',', series(items))}]`;
export const objectText = (properties: readonly string[], separator: ',' | ';' = ','): string =>
  properties.length > 0 ? `{${group(separator, ` ${series(properties, separator)} `)}}` : '{}';

/** The text on the lines that it has, without its marks. */
export const flat = (text: string): string => text.replace(MARKS, '');

type Piece = string | Group;

interface Group {
  readonly kind: string;
  readonly parts: Piece[][];
}

function parse(line: string): Piece[] {
  const [first, ...marked] = line.split(MARK);
  const open: Group[] = [{ kind: '', parts: [[first!]] }];
  const add = (piece: Piece): unknown => open.at(-1)!.parts.at(-1)!.push(piece);
  for (const text of marked) {
    const kind = text.charAt(0);
    const isMark = kind >= BREAK && kind <= OPEN.foldable;
    if (kind === BREAK) open.at(-1)!.parts.push([]);
    else if (kind === CLOSE) open.length = Math.max(1, open.length - 1);
    else if (isMark) {
      const inner: Group = { kind, parts: [[]] };
      add(inner);
      open.push(inner);
    }
    add(isMark ? text.slice(1) : MARK + text);
  }
  return open[0]!.parts
    .flat()
    .flatMap((piece) =>
      typeof piece !== 'string' && piece.kind === OPEN.foldable ? piece.parts.flat() : join([piece]),
    );
}

function join(pieces: readonly Piece[]): string {
  let text = '';
  for (const piece of pieces) text += typeof piece === 'string' ? piece : piece.parts.map(join).join('');
  return text;
}

/** Breaks the widest group of a line that is too long, and then each of the lines that this gives. */
function print(pieces: readonly Piece[], indent: string, lines: string[]): void {
  const texts = pieces.map((piece) => join([piece]));
  const line = indent + texts.join('').trim();
  let [widest, width] = [-1, NARROWEST];
  if (line.length > WIDTH)
    texts.forEach(({ length }, index) => {
      if (typeof pieces[index] !== 'string' && length >= width) [widest, width] = [index, length + 1];
    });
  if (widest < 0) return void lines.push(line);

  const { kind, parts } = pieces[widest] as Group;
  const tail = pieces.slice(widest + 1);
  const end = kind === OPEN.hanging ? tail : kind === OPEN[','] ? [','] : kind === OPEN[';'] ? [';'] : [];
  // An object's padding has no place before its last separator.
  const last = parts.at(-1)!.map((piece, at, all) => (at === all.length - 1 ? join([piece]).trimEnd() : piece));
  print(pieces.slice(0, widest), indent, lines);
  for (const part of [...parts.slice(0, -1), [...last, ...end]]) print(part, `${indent}  `, lines);
  if (kind !== OPEN.hanging) print(tail, indent, lines);
}

function layOutLine(line: string): string {
  const whole = flat(line);
  if (whole.length <= WIDTH) return whole;
  const lines: string[] = [];
  print(parse(line), whole.slice(0, whole.length - whole.trimStart().length), lines);
  return lines.join('\n');
}

/** A rendered module, with each line that is too long broken at its marks. */
export function layOut(code: string): string {
  let [done, from] = ['', 0];
  for (let at = code.indexOf(MARK); at >= 0; at = code.indexOf(MARK, from)) {
    const start = code.lastIndexOf('\n', at) + 1;
    const end = code.indexOf('\n', at);
    done += code.slice(from, start);
    from = end < 0 ? code.length : end;
    done += layOutLine(code.slice(start, from));
  }
  return `${(done + code.slice(from)).trim()}\n`;
}
