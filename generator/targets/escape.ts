// Every way in which a user's text enters generated output.

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof undefined var void while with yield`;
/** Words that cannot name a type, or that would change how a declaration is parsed. */
const TYPE_WORDS = `abstract any as asserts bigint boolean declare infer intrinsic keyof never number object readonly string symbol type
  unique unknown`;
/** Globals that generated code, or CommonJS made from it, relies on. */
const GLOBALS =
  'AC Array Infinity NaN Number Object Promise Required Symbol Uint8Array __dirname __filename exports globalThis module require';
/** The rest of the language's globals. Hiding one does no harm, but linters object. */
const BUILTINS = `AggregateError ArrayBuffer AsyncDisposableStack Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date
  DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function Int16Array Int32Array Int8Array Intl
  Iterator JSON Map Math Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String SuppressedError SyntaxError Temporal
  TypeError URIError Uint16Array Uint32Array Uint8ClampedArray WeakMap WeakRef WeakSet constructor decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape hasOwnProperty isFinite isNaN isPrototypeOf parseFloat parseInt propertyIsEnumerable toLocaleString toString
  unescape valueOf`;
/** The templates' own variables. */
const LOCALS = 'args base core depth isValid item outer receiver result value';

const toWordSet = (...lists: string[]): Set<string> => new Set(lists.join(' ').split(/\s+/));
const UNSAFE_AT_TOP = toWordSet(KEYWORDS, TYPE_WORDS, GLOBALS, LOCALS);
const UNSAFE_PARAMETER = toWordSet(KEYWORDS, GLOBALS, 'core isValid item object outer receiver result', BUILTINS);

/**
 * Returns the name by which a module knows a declaration. No IDL name has a `$`, so an escaped one collides with
 * nothing.
 */
export const toTopLevelName = (name: string): string => (UNSAFE_AT_TOP.has(name) ? `${name}$` : name);

const BUILTIN_NAMES = toWordSet(BUILTINS);

/**
 * Returns the name by which a generated module knows a declaration. Unlike `toTopLevelName`, it hides none of the
 * language's globals, as the module can export the real name through an alias.
 */
export const toGeneratedName = (name: string): string => (BUILTIN_NAMES.has(name) ? `${name}$` : toTopLevelName(name));

/** Returns a name for a parameter that is safe, and not yet `taken`. */
export function toParameterName(key: string, taken: (name: string) => boolean): string {
  let name = key;
  while (UNSAFE_PARAMETER.has(name) || taken(name)) name += '_';
  return name;
}

/** Spells a method's key. In an interface, an unquoted `new(…)` would declare a constructor. */
export const toMethodKey = (key: string): string => (key === 'new' ? "'new'" : key);

/** Spells a key of an object literal. `__proto__` is computed, as in any other form it would set the prototype. */
export function toPropertyKey(key: string): string {
  if (key === '__proto__') return "['__proto__']";
  return /^[A-Za-z_]\w*$/.test(key) ? key : toStringLiteral(key);
}

/** Characters that end a line, reorder the text around them or cannot be seen. */
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]|\p{Surrogate}/gu;

export function toStringLiteral(text: string): string {
  if (/^\w*$/.test(text)) return `'${text}'`;
  const body = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => {
      if (match === '\\"') return '"';
      return match === "'" ? "\\'" : match;
    });
  return `'${body.replace(INVISIBLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;
}

export const toOneLine = (text: string): string => text.replace(INVISIBLE, ' ');

/**
 * An invisible character that keeps the compiler from seeing a tag, for code, where Markdown would show an escape as it
 * is.
 */
const JOINER = '\u2060';
const FENCE = /^[\s>]*(`{3,}(?!.*`)|~{3,})/;
const CODE_SPAN_OR_AT = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|(?<![\w`{/])@(?=\w)|@(?=internal)/g;

/**
 * Breaks up each `@internal`, as `stripInternal` drops a declaration that has those letters anywhere in a comment
 * before it.
 */
export const defuseInternalTag = (text: string): string => text.replaceAll('@internal', `@${JOINER}internal`);

const untagCode = (code: string): string => defuseInternalTag(code.replace(/(?<![\w`])@(?=\S)/g, `${JOINER}@`));

const untagProse = (line: string): string =>
  line.replace(CODE_SPAN_OR_AT, (match, ticks: string | undefined, at: number) => {
    if (ticks) return untagCode(match);
    return line.startsWith('internal', at + 1) ? '&#64;' : '\\@';
  });

/**
 * Escapes Markdown for a block comment, so that it can neither end the comment nor become a tag or a compiler
 * directive.
 */
export function commentText(text: string): string {
  if (!/[^\n -~]|[*@]/.test(text)) return text;
  let fence: string | undefined;
  let isIndented = false;
  let followsBlank = false;
  const lines = text.split(/\r\n?|[\n\u2028\u2029]/).map((written) => {
    const line = toOneLine(written).replaceAll('*/', '*\\/');
    const marker = FENCE.exec(line)?.[1];
    isIndented = /^(?: {4}|\t)/.test(line) && (isIndented || followsBlank);
    followsBlank = line.trim() === '';
    const isCode = isIndented || !!(fence ?? marker);
    fence = fence && marker?.startsWith(fence) ? undefined : (fence ?? marker);
    return isCode ? untagCode(line) : untagProse(line);
  });
  return lines.join('\n');
}

/**
 * Changes a file's name so that Windows takes it neither for a device, whatever its extension, nor for a shorter name.
 */
export const toPortableName = (name: string): string =>
  name.replace(/^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)(?= *(?:\.|$))|[. ]$/gi, '$&_');

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Escapes text so that Markdown shows it as it is, on one line and in a table cell too. */
export const markdownText = (text: string): string => toOneLine(text).replace(/[\\`*_[\]<>|&#!~]/g, '\\$&');

/** Returns a Markdown code span that holds `text`, whatever backticks it has. */
export function toMarkdownCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  const pad = longest > 0 ? ' ' : '';
  return fence + pad + toOneLine(text) + pad + fence;
}
