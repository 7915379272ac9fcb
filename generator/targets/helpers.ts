// What templates can call.
import { commentText, html, markdownText, stringLiteral } from './escape.js';
import { conjunction, flat, group, series } from './layout.js';

const escaping =
  (escape: (text: string) => string) =>
  (text: unknown): string =>
    escape(flat(String(text)));

/** The pieces that are not empty. The last argument of a helper is Handlebars' own. */
const piecesOf = (args: readonly unknown[]): string[] => args.slice(0, -1).filter(Boolean).map(String);

export const HELPERS = {
  // A build prints nothing.
  log: () => '',
  string: escaping(stringLiteral),
  html: escaping(html),
  markdown: escaping(markdownText),
  commentText: escaping(commentText),
  json: (value: unknown) => JSON.stringify(value, (_, each: unknown) => (typeof each === 'string' ? flat(each) : each)),
  fold: (piece: unknown) => group('foldable', String(piece)),
  foldList: (...args: unknown[]) => group('foldable', group(',', series(piecesOf(args)))),
  foldAnd: (...args: unknown[]) => group('foldable', group('bare', conjunction(piecesOf(args)))),
};
