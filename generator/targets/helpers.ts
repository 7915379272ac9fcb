// What templates can call.
import { commentText, escapeHtml, markdownText, toStringLiteral } from './escape.js';
import { joinParts, joinWithAnd, markGroup, removeMarks } from './layout.js';

const makeEscapingHelper =
  (escape: (text: string) => string) =>
  (text: unknown): string =>
    escape(removeMarks(String(text)));

/** Returns the arguments of a helper that are not empty, without the last, which is Handlebars' own. */
const piecesOf = (args: readonly unknown[]): string[] => args.slice(0, -1).filter(Boolean).map(String);

export const HELPERS = {
  // A build prints nothing.
  log: () => '',
  string: makeEscapingHelper(toStringLiteral),
  html: makeEscapingHelper(escapeHtml),
  markdown: makeEscapingHelper(markdownText),
  commentText: makeEscapingHelper(commentText),
  json: (value: unknown) =>
    JSON.stringify(value, (_, each: unknown) => (typeof each === 'string' ? removeMarks(each) : each)),
  fold: (piece: unknown) => markGroup('foldable', String(piece)),
  foldList: (...args: unknown[]) => markGroup('foldable', markGroup(',', joinParts(piecesOf(args)))),
  foldAnd: (...args: unknown[]) => markGroup('foldable', markGroup('bare', joinWithAnd(piecesOf(args)))),
};
