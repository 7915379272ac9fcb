// A long text, in which an edit or the look-up of a line takes time in step with the logarithm of its length.
// It is a treap of short pieces: a tree in the order of the text, which random priorities keep balanced.

const PIECE_LENGTH = 512;
const LF = 10;
const CR = 13;

interface Piece {
  /** The piece's text, which never ends between a CR and its LF. */
  readonly text: string;
  readonly ownBreaks: number;
  readonly priority: number;
  left: Tree;
  right: Tree;
  /** The length and the line breaks of the piece and all below it. */
  length: number;
  breaks: number;
}
type Tree = Piece | undefined;

/** Whether a line end, be it LF, CR or both, has its last character at `index`. */
function endsLine(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  return unit === LF || (unit === CR && text.charCodeAt(index + 1) !== LF);
}

function countBreaks(text: string, end: number): number {
  let count = 0;
  for (let index = 0; index < end; index++) if (endsLine(text, index)) count++;
  return count;
}

function setChildren(piece: Piece, left: Tree, right: Tree): Piece {
  piece.left = left;
  piece.right = right;
  piece.length = (left?.length ?? 0) + piece.text.length + (right?.length ?? 0);
  piece.breaks = (left?.breaks ?? 0) + piece.ownBreaks + (right?.breaks ?? 0);
  return piece;
}

function join(left: Tree, right: Tree): Tree {
  if (!left || !right) return left ?? right;
  return left.priority > right.priority
    ? setChildren(left, left.left, join(left.right, right))
    : setChildren(right, join(left, right.left), right.right);
}

/** Parts the pieces for which `isLeft` holds, given where they start and end, from those after them. */
function split(tree: Tree, isLeft: (start: number, end: number) => boolean, offset = 0): [Tree, Tree] {
  if (!tree) return [undefined, undefined];
  const start = offset + (tree.left?.length ?? 0);
  const end = start + tree.text.length;
  if (isLeft(start, end)) {
    const [left, right] = split(tree.right, isLeft, end);
    return [setChildren(tree, tree.left, left), right];
  }
  const [left, right] = split(tree.left, isLeft, offset);
  return [left, setChildren(tree, right, tree.right)];
}

function toTree(whole: string): Tree {
  let tree: Tree;
  // The pieces are of one size, so that none is tiny.
  const size = Math.ceil(whole.length / Math.ceil(whole.length / PIECE_LENGTH));
  for (let start = 0, end; start < whole.length; start = end) {
    end = start + size + (whole.startsWith('\r\n', start + size - 1) ? 1 : 0);
    const text = whole.slice(start, end);
    const breaks = countBreaks(text, text.length);
    const piece = { text, ownBreaks: breaks, priority: Math.random(), length: text.length, breaks };
    tree = join(tree, { left: undefined, right: undefined, ...piece });
  }
  return tree;
}

function sliceOf(tree: Tree, start: number, end: number): string {
  if (!tree || end <= 0 || start >= tree.length) return '';
  const from = tree.left?.length ?? 0;
  const to = from + tree.text.length;
  return (
    sliceOf(tree.left, start, end) +
    tree.text.slice(Math.max(0, start - from), Math.max(0, end - from)) +
    sliceOf(tree.right, start - to, end - to)
  );
}

export class Rope {
  #root: Tree;
  /** The whole text, kept until the next edit. */
  #whole: string | undefined;

  get length(): number {
    return this.#root?.length ?? 0;
  }

  /** The index of the last line. */
  get lastLine(): number {
    return this.#root?.breaks ?? 0;
  }

  toString(): string {
    return (this.#whole ??= this.slice(0, this.length));
  }

  slice(start: number, end: number): string {
    return sliceOf(this.#root, start, end);
  }

  /**
   * Replaces a range with `text`. The pieces on both sides are made anew as well, as a CR and an LF may have come
   * together.
   */
  replace(start: number, end: number, text: string): void {
    const [before, rest] = split(this.#root, (_, to) => to < start);
    const offset = before?.length ?? 0;
    const [touched, after] = split(rest, (from) => from <= end, offset);
    const middle = sliceOf(touched, 0, start - offset) + text + sliceOf(touched, end - offset, Infinity);
    this.#root = join(join(before, toTree(middle)), after);
    this.#whole = undefined;
  }

  /** Returns the index of the line that holds the character at `index`. */
  lineAt(index: number): number {
    let tree = this.#root;
    let rest = index;
    let line = 0;
    while (tree) {
      const { left, text } = tree;
      if (left && rest < left.length) {
        tree = left;
        continue;
      }
      rest -= left?.length ?? 0;
      line += left?.breaks ?? 0;
      if (rest < text.length) return line + countBreaks(text, rest);
      rest -= text.length;
      line += tree.ownBreaks;
      tree = tree.right;
    }
    return line;
  }

  /** Returns where a line starts and ends, without its line end. */
  rangeOf(line: number): [start: number, end: number] {
    const start = this.#startOf(line);
    if (line === this.lastLine) return [start, this.length];
    const next = this.#startOf(line + 1);
    return [start, next - (this.slice(next - 2, next) === '\r\n' ? 2 : 1)];
  }

  #startOf(line: number): number {
    let tree = this.#root;
    let rest = line;
    let offset = 0;
    while (tree && rest > 0) {
      const { left, text } = tree;
      if (left && rest <= left.breaks) {
        tree = left;
        continue;
      }
      rest -= left?.breaks ?? 0;
      offset += left?.length ?? 0;
      if (rest <= tree.ownBreaks) {
        for (let index = 0; ; index++) {
          if (!endsLine(text, index)) continue;
          rest--;
          if (rest === 0) return offset + index + 1;
        }
      }
      rest -= tree.ownBreaks;
      offset += text.length;
      tree = tree.right;
    }
    return offset;
  }
}
