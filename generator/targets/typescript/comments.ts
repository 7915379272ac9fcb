import type { About, Call, Callback, IdlFile, Slot } from '../../model/model.js';
import { commentText, markdownCode } from '../escape.js';

/** The lines of a JSDoc comment, delimiters included. Empty if there is nothing to say. */
export type Comment = readonly string[];

export const summaryOf = (doc: string): string => doc.split(/\n\s*\n/)[0]!;

const tag = (name: string, text: string): string => `@${name} ${commentText(text)}`.trimEnd();

/** `paragraphs` are users' text, and `tags` are ours. */
function toComment(paragraphs: readonly string[], tags: readonly string[]): Comment {
  const blocks = [...paragraphs.filter(Boolean).map(commentText), tags.join('\n')].filter(Boolean);
  if (blocks.length === 0) return [];
  const lines = blocks.join('\n\n').split('\n');
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

const deprecation = ({ deprecated }: About): string[] =>
  deprecated === undefined ? [] : [tag('deprecated', deprecated)];
const origin = (file: IdlFile | undefined): string => (file ? `Declared in ${markdownCode(file.source.path)}.` : '');

export function comment(named: About, file?: IdlFile): Comment {
  if (!named.doc && named.deprecated === undefined && !file) return [];
  return toComment([named.doc, origin(file)], deprecation(named));
}

const slotDoc = ({ doc, deprecated }: Slot): string =>
  [doc, deprecated === undefined ? '' : `Deprecated. ${deprecated}`].join(' ').trim();

const paramTags = (names: ReadonlyMap<Slot, string>): string[] =>
  [...names].filter(([slot]) => slotDoc(slot)).map(([slot, name]) => tag(`param ${name}`, slotDoc(slot)));

export const callbackComment = (callback: Callback, names: ReadonlyMap<Slot, string>): Comment =>
  toComment([callback.doc, origin(callback.file)], [...paramTags(names), ...deprecation(callback)]);

/** The whole contract of a call, with the parameters in `names`. */
export function callComment(call: Call, about: About, names: ReadonlyMap<Slot, string>, file?: IdlFile): Comment {
  const errors = call.errors.map(({ name, doc }) => `- \`ERR.${name}\`${doc && `: ${doc}`}`).join('\n');
  const results = call.results.filter(slotDoc).map((slot) => `\`${slot.key}\`: ${slotDoc(slot)}`);
  const returns = results.length > 0 ? [tag('returns', `The error code, then ${results.join(' ')}`)] : [];
  return toComment([about.doc, errors, origin(file)], [...paramTags(names), ...returns, ...deprecation(about)]);
}
