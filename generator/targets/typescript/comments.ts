import type { About, Call, Callback, IdlFile, Slot } from '../../model/model.js';
import { commentText, toMarkdownCode } from '../escape.js';

/** The lines of a JSDoc comment, delimiters included. Empty if there is nothing to say. */
export type Comment = readonly string[];

export const summaryOf = (doc: string): string => doc.split(/\n\s*\n/)[0]!;

const tagText = (name: string, text: string): string => `@${name} ${commentText(text)}`.trimEnd();

/** Builds a JSDoc comment. `paragraphs` are users' text, which it escapes, and `tags` are ready to use. */
function toComment(paragraphs: readonly string[], tags: readonly string[]): Comment {
  const blocks = [...paragraphs.filter(Boolean).map(commentText), tags.join('\n')].filter(Boolean);
  if (blocks.length === 0) return [];
  const lines = blocks.join('\n\n').split('\n');
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

const listDeprecationTags = ({ deprecated }: About): string[] =>
  deprecated === undefined ? [] : [tagText('deprecated', deprecated)];
const originText = (file: IdlFile | undefined): string =>
  file ? `Declared in ${toMarkdownCode(file.source.path)}.` : '';

export function buildComment(named: About, file?: IdlFile): Comment {
  if (!named.doc && named.deprecated === undefined && !file) return [];
  return toComment([named.doc, originText(file)], listDeprecationTags(named));
}

const slotDocText = ({ doc, deprecated }: Slot): string =>
  [doc, deprecated === undefined ? '' : `Deprecated. ${deprecated}`].join(' ').trim();

const listParamTags = (names: ReadonlyMap<Slot, string>): string[] =>
  [...names].filter(([slot]) => slotDocText(slot)).map(([slot, name]) => tagText(`param ${name}`, slotDocText(slot)));

export const buildCallbackComment = (callback: Callback, names: ReadonlyMap<Slot, string>): Comment =>
  toComment([callback.doc, originText(callback.file)], [...listParamTags(names), ...listDeprecationTags(callback)]);

/** Builds the comment that states the whole contract of a call, with the parameters in `names`. */
export function buildCallComment(call: Call, about: About, names: ReadonlyMap<Slot, string>, file?: IdlFile): Comment {
  const errors = call.errors.map(({ name, doc }) => `- \`ERR.${name}\`${doc && `: ${doc}`}`).join('\n');
  const results = call.results.filter(slotDocText).map((slot) => `\`${slot.key}\`: ${slotDocText(slot)}`);
  const returns = results.length > 0 ? [tagText('returns', `The error code, then ${results.join(' ')}`)] : [];
  return toComment(
    [about.doc, errors, originText(file)],
    [...listParamTags(names), ...returns, ...listDeprecationTags(about)],
  );
}
