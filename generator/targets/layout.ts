// Line breaks for generated code, so that it reads well without Prettier, which takes many times as long as the rest of
// a build. Whoever makes a piece of code marks where it may break. Only the finished line shows whether it has to.

const WIDTH = 120;
/** The width of the narrowest group that may be broken. Breaking a narrower one gains too little. */
const NARROWEST = 20;

/**
 * The control character that starts a mark, which escape.ts lets through nowhere. `BREAK`, `CLOSE` or one of `OPEN`
 * follows it.
 */
const MARK = '\x9f';
const BREAK = '\x01';
const CLOSE = '\x02';
const OPEN = {
  /** A group between brackets. Once broken, its last part ends with the separator, as the others do. */
  ',': '\x03',
  ';': '\x04',
  /** A group between brackets, with nothing after the last part. */
  bare: '\x05',
  /** A group that breaks onto the lines below the `=` or `=>` that it follows. */
  hanging: '\x06',
  /** The region in which groups may break. Elsewhere a template may have put a piece in a string or a comment. */
  foldable: '\x07',
};
const MARKS = new RegExp(`${MARK}[${BREAK}-${OPEN.foldable}]`, 'g');

/** Joins parts so that each has a line of its own if the group around them is broken. */
export const joinParts = (parts: readonly string[], separator = ','): string =>
  parts.join(`${separator}${MARK}${BREAK} `);
export const joinWithAnd = (tests: readonly string[]): string => joinParts(tests, ' &&');

/** Marks `text` as a group, which a line that is too long may be broken at. Empty text stays empty. */
export const markGroup = (kind: keyof typeof OPEN, text: string): string =>
  text && `${MARK}${OPEN[kind]}${text}${MARK}${CLOSE}`;

export const callText = (callee: string, args: readonly string[]): string =>
  `${callee}(${markGroup(',', joinParts(args))})`;
export const arrayText = (items: readonly string[]): string => `[${markGroup(',', joinParts(items))}]`;
export const objectText = (properties: readonly string[], separator: ',' | ';' = ','): string =>
  properties.length > 0 ? `{${markGroup(separator, ` ${joinParts(properties, separator)} `)}}` : '{}';

/** Removes the marks from a text, and so leaves it on the lines that it has. */
export const removeMarks = (text: string): string => text.replace(MARKS, '');

type Piece = string | Group;

interface Group {
  readonly kind: string;
  readonly parts: Piece[][];
}

function parseLine(line: string): Piece[] {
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
      typeof piece !== 'string' && piece.kind === OPEN.foldable ? piece.parts.flat() : joinPieces([piece]),
    );
}

function joinPieces(pieces: readonly Piece[]): string {
  let text = '';
  for (const piece of pieces) text += typeof piece === 'string' ? piece : piece.parts.map(joinPieces).join('');
  return text;
}

/** Returns the index of the first of the widest groups, or -1 if none is wide enough to break. */
function findWidestGroup(pieces: readonly Piece[], texts: readonly string[]): number {
  let widest = -1;
  let widthToBeat = NARROWEST - 1;
  for (const [index, { length }] of texts.entries()) {
    if (typeof pieces[index] === 'string' || length <= widthToBeat) continue;
    widest = index;
    widthToBeat = length;
  }
  return widest;
}

/** Returns what follows the last part of a broken group on its line. `tail` is all that comes after the group. */
function endingOf(kind: string, tail: readonly Piece[]): readonly Piece[] {
  if (kind === OPEN.hanging) return tail;
  if (kind === OPEN[',']) return [','];
  return kind === OPEN[';'] ? [';'] : [];
}

/** Adds a line to `lines`. If it is too long, breaks its widest group, and then each of the lines that this gives. */
function printLine(pieces: readonly Piece[], indent: string, lines: string[]): void {
  const texts = pieces.map((piece) => joinPieces([piece]));
  const line = indent + texts.join('').trim();
  const widest = line.length > WIDTH ? findWidestGroup(pieces, texts) : -1;
  if (widest < 0) {
    lines.push(line);
    return;
  }

  const { kind, parts } = pieces[widest] as Group;
  const tail = pieces.slice(widest + 1);
  const end = endingOf(kind, tail);
  // An object's padding has no place before its last separator.
  const last = parts.at(-1)!.map((piece, at, all) => (at === all.length - 1 ? joinPieces([piece]).trimEnd() : piece));
  printLine(pieces.slice(0, widest), indent, lines);
  for (const part of [...parts.slice(0, -1), [...last, ...end]]) printLine(part, `${indent}  `, lines);
  if (kind !== OPEN.hanging) printLine(tail, indent, lines);
}

function layOutLine(line: string): string {
  const whole = removeMarks(line);
  if (whole.length <= WIDTH) return whole;
  const lines: string[] = [];
  printLine(parseLine(line), whole.slice(0, whole.length - whole.trimStart().length), lines);
  return lines.join('\n');
}

/** Breaks each line of a rendered module that is too long at its marks, and removes all the marks. */
export function layOut(code: string): string {
  let done = '';
  let from = 0;
  for (let at = code.indexOf(MARK); at >= 0; at = code.indexOf(MARK, from)) {
    const start = code.lastIndexOf('\n', at) + 1;
    const end = code.indexOf('\n', at);
    done += code.slice(from, start);
    from = end < 0 ? code.length : end;
    done += layOutLine(code.slice(start, from));
  }
  return `${(done + code.slice(from)).trim()}\n`;
}
