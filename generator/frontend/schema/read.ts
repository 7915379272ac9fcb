// Reads nodes of the located tree as the kinds that their places demand. Each function reports what does not fit, and
// goes on.
import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import { findClosest } from '../../diagnostics/suggest.js';
import type { Named } from '../../model/model.js';
import { type Entry, isNull, type Node, type Scalar } from '../../model/tree.js';
import { NAME } from './idl.js';
import { looksNumeric } from './numbers.js';

const KIND_NAMES = { scalar: 'a single value', list: 'a list', map: 'a map' };
/** Names that JavaScript gives a meaning wherever they stand. */
const UNUSABLE_NAMES = ['__proto__', '__esModule'];
const LONGEST_NAME = 200;
const NAMES_ALONE = 'a list holds names alone: to say more of each, write a map, with no dashes';

export function reportWrongKind(log: DiagnosticLog, node: Node, expected: string, hint?: string): undefined {
  log.add(
    'wrong-kind',
    node,
    `expected ${expected}, found ${node.kind === 'scalar' ? quote(node.text) : KIND_NAMES[node.kind]}`,
    { hint },
  );
}

export function readEntries(
  log: DiagnosticLog,
  node: Node | undefined,
  expected: string,
  hint?: string,
): readonly Entry[] {
  if (node?.kind === 'map') return node.entries;
  // `classes: []` says as plainly as `classes: {}` that there are none.
  if (node && !isNull(node) && !(node.kind === 'list' && node.items.length === 0))
    reportWrongKind(log, node, expected, hint);
  return [];
}

export type Keyed<Keys> = { readonly [Key in keyof Keys]?: Node };

/**
 * Reads a map with fixed keys. A misspelt key is read as the one that was meant, so that its absence causes no further
 * diagnostics.
 */
export function readRecord<Keys extends object>(
  log: DiagnosticLog,
  node: Node | undefined,
  allowed: Keys,
  what: string,
  kindHint?: string,
): Keyed<Keys> {
  const found: Record<string, Node> = {};
  const entries = readEntries(log, node, `a map for ${what}`, kindHint);
  for (const { key, value } of entries) {
    if (Object.hasOwn(allowed, key.text)) found[key.text] = value;
    else if (key.text.startsWith('x-')) found[key.text] = value;
  }
  for (const { key, value } of entries) {
    if (Object.hasOwn(allowed, key.text) || key.text.startsWith('x-')) continue;
    // In `{type:int32}` the whole of it is a key.
    const [, before = '', after] = /^(\w+):(.+)$/.exec(key.text) ?? [];
    if (after && Object.hasOwn(allowed, before)) {
      log.add('unknown-key', key, `${what} has no key ${quote(key.text)}`, {
        hint: 'put a space after the colon',
      });
      found[before] ??= { ...key, text: after };
      continue;
    }
    const meant = findClosest(key.text, Object.keys(allowed));
    if (meant) found[meant] ??= value;
    const isSplitText =
      !meant && found.doc && isNull(value) && key.source.text.slice(found.doc.end, key.start).includes(',');
    let hint: string | undefined;
    if (/[^\S ]/.test(key.text)) hint = 'it holds white space that is not an ordinary space, such as a no-break space';
    else if (isSplitText) hint = 'inside braces a comma ends the text: put the doc in quotes';
    else hint = log.suggestOrList(key.text, Object.keys(allowed));
    log.add('unknown-key', key, `${what} has no key ${quote(key.text)}`, { hint });
  }
  return found as Keyed<Keys>;
}

export function checkName(log: DiagnosticLog, name: Scalar): boolean {
  const { text } = name;
  if (UNUSABLE_NAMES.includes(text)) {
    log.add('invalid-name', name, `${quote(text)} cannot be a name, as JavaScript gives it a meaning of its own`, {
      hint: 'choose another',
    });
  } else if (!NAME.test(text) || text.length > LONGEST_NAME) {
    const hint = /^\w+:\S/.test(text)
      ? 'put a space after the colon'
      : `use up to ${LONGEST_NAME} ASCII letters, digits and underscores, with no digit first`;
    log.add('invalid-name', name, `${quote(text)} is not a valid name`, { hint });
  } else {
    return true;
  }
  return false;
}

/** Reads a map from names to their definitions, and leaves out the entries whose names are not valid. */
export function readNamed(log: DiagnosticLog, node: Node | undefined, what: string): Entry[] {
  return readEntries(log, node, `a map from names to ${what}`).filter(({ key }) => checkName(log, key));
}

/** Reads the scalar at `node`, unless it is left empty. Words such as NULL count as words. */
export function readScalar(log: DiagnosticLog, node: Node | undefined, expected: string): Scalar | undefined {
  if (!node || (node.kind === 'scalar' && node.plain && /^~?$/.test(node.text))) return undefined;
  return node.kind === 'scalar' ? node : reportWrongKind(log, node, expected);
}

export function readList(log: DiagnosticLog, node: Node | undefined, what: string): Scalar[] {
  if (!node || isNull(node)) return [];
  if (node.kind !== 'list') {
    reportWrongKind(log, node, `a list of ${what}`, node.kind === 'scalar' ? `write [${node.text}]` : undefined);
    return [];
  }
  const names: Scalar[] = [];
  for (const item of node.items) {
    if (item.kind === 'scalar') names.push(item);
    else reportWrongKind(log, item, 'a name', NAMES_ALONE);
  }
  return names;
}

/** Reads a list of names, or a map from names to something about each. */
export function readListOrMap(
  log: DiagnosticLog,
  node: Node | undefined,
  what: string,
): readonly { key: Scalar; value?: Node }[] {
  return node?.kind === 'map' ? node.entries : readList(log, node, what).map((key) => ({ key }));
}

export function readText(log: DiagnosticLog, node: Node | undefined): string | undefined {
  if (node && node.kind !== 'scalar')
    return reportWrongKind(log, node, 'text', 'text that starts with a bracket or holds a colon needs quotes');
  return isNull(node) ? undefined : node?.text;
}

export function toBoolean({ plain, text }: Scalar): boolean | undefined {
  if (!plain) return undefined;
  if (/^(?:true|yes|on)$/i.test(text)) return true;
  return /^(?:false|no|off)$/i.test(text) ? false : undefined;
}

/** Whether an unquoted scalar can be read as anything but text. */
export const isPlainValue = (node: Scalar): boolean =>
  isNull(node) || toBoolean(node) !== undefined || looksNumeric(node.text);

export function readBoolean(log: DiagnosticLog, node: Node | undefined): boolean | undefined {
  const scalar = isNull(node) ? undefined : readScalar(log, node, 'true or false');
  if (!scalar) return undefined;
  const value = toBoolean(scalar);
  if (value !== undefined) return value;
  const found = `${scalar.plain ? '' : 'the text '}${quote(scalar.text)}`;
  return log.add('invalid-value', scalar, `expected true or false, found ${found}`);
}

export function readChoice<T extends string>(
  log: DiagnosticLog,
  node: Node | undefined,
  choices: readonly T[],
): T | undefined {
  const scalar = isNull(node) ? undefined : readScalar(log, node, `one of ${choices.join(', ')}`);
  if (!scalar || choices.includes(scalar.text as T)) return scalar?.text as T | undefined;
  const hint = log.didYouMean(scalar.text.replace(/only$/i, ''), choices);
  return log.add('invalid-value', scalar, `expected one of ${choices.join(', ')}, found ${quote(scalar.text)}`, {
    hint,
  });
}

function findExtensions(keys: Readonly<Record<string, Node>>): Named['extensions'] {
  const entries = Object.entries(keys).filter(([key]) => key.startsWith('x-'));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/**
 * Reads the name, place, doc and deprecation that every declaration and member has, and adds them to `rest`. Spreading
 * them into a new object would be several times slower.
 */
export function readNamedPart<Rest extends object>(
  log: DiagnosticLog,
  name: Scalar,
  keys: { doc?: Node; deprecated?: Node },
  rest: Rest,
): Named & Rest {
  const flagged = keys.deprecated?.kind === 'scalar' ? toBoolean(keys.deprecated) : undefined;
  let deprecated: string | undefined;
  if (flagged === undefined) deprecated = readText(log, keys.deprecated)?.trim();
  else if (flagged) deprecated = '';
  return Object.assign(rest, {
    name: name.text,
    at: name,
    doc: readText(log, keys.doc)?.trim() ?? '',
    deprecated,
    extensions: findExtensions(keys),
  });
}
