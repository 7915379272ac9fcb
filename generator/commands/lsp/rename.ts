import { join } from 'node:path';
import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { type Diagnostic, locate } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/log.js';
import type { Unsaved } from '../../frontend/load/files.js';
import { readNearestManifest } from '../../frontend/load/manifest.js';
import { NAME } from '../../frontend/schema/idl.js';
import type { Callback, Slot, Type } from '../../model/model.js';
import { classesOf } from '../../model/queries.js';
import { type Choice, flatChoicesOf, isTagging } from '../../model/tags.js';
import type { Span } from '../../model/tree.js';
import { partsOf } from '../../model/types.js';
import { Analysis } from './analysis.js';
import { placesOf } from './occurrences.js';
import { rangeOf, textOf, uriOf } from './places.js';
import type { IdlSymbol } from './symbols.js';

const createRefusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

export function checkRenamable(analysis: Analysis, symbol: IdlSymbol | undefined): asserts symbol {
  if (!symbol) throw createRefusal('Only a name that the project defines can be renamed.');
  const { specifier } = symbol.declaration.file.library;
  if (specifier)
    throw createRefusal(`${quote(symbol.named.name)} is defined by ${specifier}, so it cannot be renamed here.`);
  if (!analysis.isWhole)
    throw createRefusal(
      'A file or package of the project cannot be read, so some uses might be missed. Mend that first.',
    );
}

function renameInTexts(root: string, places: readonly Span[], name: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { source, start, end } of places.toReversed()) {
    const file = join(root, source.path);
    const text = texts.get(file) ?? source.text;
    texts.set(file, text.slice(0, start) + name + text.slice(end));
  }
  return texts;
}

/** Finds a diagnostic that the edit would add. */
function findNewDiagnostic(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic | undefined {
  const isAsBefore = ({ file, line, code }: Diagnostic): boolean =>
    before.some((each) => each.file === file && each.line === line && each.code === code);
  const added = after.filter((each) => !isAsBefore(each));
  // A clash of names is shown first, as the other diagnostics follow from it.
  const cause = added.find(({ code }) => /^(?:duplicate-|shadowed-type|name-clash)/.test(code));
  return cause ?? added[0];
}

/**
 * Lists what each name in a project stands for, in the order in which the checker met them. A symbol is given by its
 * position among all symbols, which a rename does not change.
 */
function listMeanings({ symbols, model }: Analysis): (number | string | undefined)[] {
  const positions = new Map([...symbols.keys()].map((named, index) => [named, index]));
  // A built-in type has no place, and a part of a refused definition has no symbol.
  return model.references.map(({ target }) => ('at' in target ? positions.get(target) : target.name));
}

/** Finds a word that would stand for something else after the edit, or that would start or cease to be a name. */
function findChangedMeaning(before: Analysis, after: Analysis): Span | undefined {
  const [fewer, more] =
    before.model.references.length < after.model.references.length ? [before, after] : [after, before];
  const meanings = listMeanings(fewer);
  const index = listMeanings(more).findIndex((meaning, each) => meaning !== meanings[each]);
  return more.model.references[index]?.at;
}

/** Finds a class that the edit would cost an action of its base, by taking that action's name. */
function findHiddenAction(before: Analysis, after: Analysis): string | undefined {
  const earlier = classesOf(before.library);
  for (const [index, { name, hidden }] of classesOf(after.library).entries()) {
    const lost = hidden.find((action) => !earlier[index]?.hidden.some((each) => each.name === action.name));
    if (lost) return `That would hide the action ${quote(lost.name)}, which ${name} inherits.`;
  }
  return undefined;
}

/** Spells how tags divide a union's structs, without their names: `(struct,(struct,struct))` has a second tag. */
const spellBranches = (choice: Choice): string =>
  isTagging(choice) ? `(${[...choice.branches.values()].map(spellBranches).join()})` : choice.kind;

/** Spells the branches of each union that is written out in a type. */
function spellUnions(type: Type | undefined): string[] {
  if (!type || 'name' in type) return [];
  const own = type.kind === 'union' ? flatChoicesOf(type).map(spellBranches) : [];
  return [...own, ...partsOf(type).flatMap(spellUnions)];
}

/** Words the refusal of an edit that would give a union a tag or take one away. A tag has one name in all its structs. */
function findChangedTags(before: Analysis, after: Analysis): string | undefined {
  const spell = ({ named }: IdlSymbol): string => {
    const { type, returns } = named as Partial<Slot & Pick<Callback, 'returns'>>;
    return spellUnions(type ?? returns).join();
  };
  const spellings = after.ownSymbols.map(spell);
  const changed = before.ownSymbols.find((symbol, index) => spell(symbol) !== spellings[index])?.named;
  if (!changed) return undefined;
  const { file, line } = locate(changed.at);
  return `That would change which fields tell the structs of ${quote(changed.name)} apart, at ${file}:${line}. Edit a tag in all of its structs at once.`;
}

/**
 * Returns the edit that renames a symbol. It tries the edit on a copy of the project, and throws if that adds a
 * diagnostic or changes what any name means.
 */
export function renameSymbol(analysis: Analysis, symbol: IdlSymbol, name: string, unsaved: Unsaved): WorkspaceEdit {
  if (!NAME.test(name))
    throw createRefusal(`${quote(name)} is not a valid name: use ASCII letters, digits and underscores.`);
  const { root } = analysis.config;
  const places = placesOf(analysis, symbol, true);
  const after = new Analysis(root, { unsaved: new Map([...unsaved, ...renameInTexts(root, places, name)]) });
  const added = findNewDiagnostic(analysis.diagnostics, after.diagnostics);
  if (added) throw createRefusal(`That would bring a fault to ${added.file}:${added.line}: ${added.message}.`);
  const changed = findChangedMeaning(analysis, after);
  if (changed) {
    const { file, line } = locate(changed);
    throw createRefusal(`That would change what ${quote(textOf(changed))} means at ${file}:${line}.`);
  }
  const reason = findChangedTags(analysis, after) ?? findHiddenAction(analysis, after);
  if (reason) throw createRefusal(reason);

  const changes: Record<string, TextEdit[]> = {};
  for (const at of places) {
    const uri = uriOf(root, at.source.path);
    changes[uri] ??= [];
    changes[uri].push({ range: rangeOf(at), newText: name });
  }
  return { changes };
}

/**
 * Words the warning for a rename in a package that others can use: one that has a name, and is not private or, as in a
 * monorepo, has an entry all the same. A package publishes all its definitions.
 */
export function describeEffectOnUsers({ config }: Analysis, { named }: IdlSymbol, name: string): string | undefined {
  const manifest = readNearestManifest(config.root);
  const isUsable = manifest['private'] !== true || 'exports' in manifest || 'main' in manifest;
  if (typeof manifest['name'] !== 'string' || !isUsable || name === named.name) return undefined;
  return `${manifest['name']} publishes ${quote(named.name)}, so the package's users are affected: this rename does not reach their definitions or code. Run "actiongen breaking" before a release.`;
}
