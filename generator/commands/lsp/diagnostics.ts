// Diagnostics as the protocol has them, and their quick fixes.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Diagnostic as Published,
  DiagnosticSeverity,
  type TextEdit,
} from 'vscode-languageserver';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { IdlFile } from '../../model/model.js';
import { allActions } from '../../model/queries.js';
import { type Node, type Span, startOfLine } from '../../model/tree.js';
import type { Analysis } from './analysis.js';
import { APPLY_FIX, type Support } from './capabilities.js';
import { findWords, rangeOf, textOf, toOffset, toRange, uriOf } from './places.js';

export function toPublished(root: string, each: Diagnostic, support: Support): Published {
  const relatedInformation = each.related.map((other) => ({
    location: { uri: uriOf(root, other.file), range: toRange(other) },
    message: other.message,
  }));
  const relatedLines = each.related.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  return {
    range: toRange(each),
    severity: each.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: each.code,
    source: 'actiongen',
    message: [each.message, ...(support.relatedInformation ? [] : relatedLines), each.hint].filter(Boolean).join('\n'),
    ...(support.relatedInformation && { relatedInformation }),
  };
}

type Fix = readonly [title: string, edit: TextEdit];

/**
 * Returns the fix for a diagnostic that suggests a spelling. It changes only the name, as the diagnostic's span may
 * also hold quotes, the star of an alias, or other flags.
 */
function fixSpelling({ message, hint }: Diagnostic, at: Span): Fix | undefined {
  const [, meant] = /^did you mean '(.+)'\?$/.exec(hint ?? '') ?? [];
  if (!meant) return undefined;
  const [, written = ''] = /'([^']*)'$/.exec(message) ?? [];
  const isAlias = textOf(at).startsWith('*');
  // What is misspelt then stands at the anchor.
  if (isAlias && written) return undefined;
  const place = findWords(at, written)[0] ?? { ...at, start: at.start + Number(isAlias) };
  return [`Change to '${meant}'`, { range: rangeOf(place), newText: meant }];
}

/** Returns an edit that adds `names` beside the action at `at`, in the style of its list or map. */
function insertActions(actions: Node, at: Span, names: readonly string[]): TextEdit {
  const { source, start, end } = at;
  const insert = (offset: number, each: (name: string) => string): TextEdit => ({
    range: rangeOf({ source, start: offset, end: offset }),
    newText: names.map(each).join(''),
  });
  const lead = source.text.slice(startOfLine(source.text, start), start);
  if (actions.kind === 'map')
    return insert(start, (name) => (textOf(actions).startsWith('{') ? `${name}: {}, ` : `${name}:\n${lead}`));
  const lineEnd = `${source.text}\n`.indexOf('\n', end);
  return /^ *- +$/.test(lead) ? insert(lineEnd, (name) => `\n${lead}${name}`) : insert(end, (name) => `, ${name}`);
}

function fixMissingActions({ code }: Diagnostic, { start }: Span, file: IdlFile | undefined): Fix | undefined {
  if (code !== 'missing-action') return undefined;
  for (const each of file?.declarations ?? []) {
    if (each.kind !== 'class' || each.body.kind !== 'map') continue;
    const support = each.actions.find(({ at }) => at.start === start);
    const actions = each.body.entries.find(({ key }) => key.text === 'actions')?.value;
    const listed = allActions(each);
    const names = support?.action.expects.actions.flatMap((action) => (listed.includes(action) ? [] : action.name));
    if (actions && names?.length) return [`Add ${names.join(' and ')}`, insertActions(actions, support!.at, names)];
  }
  return undefined;
}

/** Lists the fixes for the diagnostics on the lines of `range`, in a file whose text is `text`. */
export function listQuickFixes(
  analysis: Analysis,
  path: string,
  text: string,
  { range, context }: CodeActionParams,
  lineEnd: string,
  support: Support,
): (CodeAction | Command)[] {
  if (context?.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
  const { root } = analysis.config;
  const uri = uriOf('', path);
  const file = analysis.findFile(path);
  const here = analysis.diagnostics.filter(
    (each) => uriOf(root, each.file) === uri && each.line <= range.end.line + 1 && each.endLine > range.start.line,
  );
  return here.flatMap((each): (CodeAction | Command)[] => {
    const { start, end } = toRange(each);
    const at = { source: { path, text }, start: toOffset(text, start), end: toOffset(text, end) };
    const [title, edit] = fixSpelling(each, at) ?? fixMissingActions(each, at, file) ?? [];
    if (!title || !edit) return [];
    const changes = { [uri]: [{ ...edit, newText: edit.newText.replaceAll('\n', lineEnd) }] };
    if (!support.editsInActions) return [{ title, command: APPLY_FIX, arguments: [{ changes }] }];
    const diagnostics = [toPublished(root, each, support)];
    const preference = support.preferredActions && { isPreferred: true };
    return [{ title, kind: CodeActionKind.QuickFix, ...preference, diagnostics, edit: { changes } }];
  });
}
