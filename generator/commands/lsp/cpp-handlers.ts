// Finds the C++ that implements a native class.
import { join } from 'node:path';
import type { Unsaved } from '../../frontend/load/files.js';
import type { Class } from '../../model/model.js';
import type { Source, Span } from '../../model/tree.js';
import { blankCommentsAndStrings } from '../cpp-source.js';
import { findCppClass, readCpp } from '../scaffold/cpp-sources.js';
import { findClose, findScopeName, listHeads } from './cpp-scopes.js';
import { dropMark, textOf } from './places.js';

/** Matches what stands between a function's parameters and its body, such as `noexcept override` or `-> ERR`. */
const UP_TO_BODY = /(?:noexcept\s*\([^;{}]*\)|[^;(){},=?])*\{/y;

/** Whether the function whose name is at `at` has a body there, and so is neither only declared nor called. */
function hasBody({ source: { text }, end }: Span): boolean {
  UP_TO_BODY.lastIndex = findClose(text, text.indexOf('(', end) + 1);
  return UP_TO_BODY.test(text);
}

/** Spells a name at `offset` with the namespaces and classes around it, as in `::app::Db`. */
function qualifyName(code: string, offset: number, name: string): string {
  const scopes = listHeads(code, offset)
    .slice(0, -1)
    .flatMap((head) => findScopeName(head) ?? []);
  return ['', ...scopes, name.replace(/\s/g, '')].join('::');
}

/** Lists the names of the functions that a class declares, where `start` is just inside its brace. */
function listMemberFunctions(source: Source, start: number): Span[] {
  const { text } = source;
  const end = findClose(text, start);
  const openings = /\b(\w+)\s*\(|[({]/g;
  const names: Span[] = [];
  openings.lastIndex = start;
  for (let found = openings.exec(text); found && found.index < end; found = openings.exec(text)) {
    if (found[1]) names.push({ source, start: found.index, end: found.index + found[1].length });
    // Whatever is called in a body or among parameters is no member.
    openings.lastIndex = findClose(text, openings.lastIndex);
  }
  return names;
}

/** Finds where a member of the class whose name is at `owner` is defined outside it. */
function findOuterDefinition(sources: readonly Source[], owner: Span, member: string): Span | undefined {
  const wanted = qualifyName(owner.source.text, owner.start, textOf(owner));
  const pattern = new RegExp(
    String.raw`\b((?:\w+::)*${textOf(owner)})\s*(?:<[^;{}()]*>\s*)?::\s*(${member})\s*\(`,
    'dg',
  );
  // The class's own file comes first, as each file may have a class of that name in a namespace with no name.
  const found = [...new Set([owner.source, ...sources])].flatMap((source) =>
    [...source.text.matchAll(pattern)]
      .map(({ 1: name, index, indices }) => ({
        at: { source, start: indices![2]![0], end: indices![2]![1] },
        name: qualifyName(source.text, index, name!),
      }))
      .filter(({ at }) => hasBody(at)),
  );
  // After `using namespace`, a definition spells only the end of the name.
  return (found.find(({ name }) => name === wanted) ?? found.find(({ name }) => wanted.endsWith(name)))?.at;
}

/**
 * Finds the C++ classes that implement `classes`, or with `members` those functions of them. A function's place is its
 * definition, or failing that its declaration.
 */
export function findInCpp(
  root: string,
  classes: readonly Class[],
  members: readonly string[] | undefined,
  unsaved: Unsaved,
): Span[] {
  const natives = classes.filter(({ native }) => native);
  const sources = (natives.length > 0 ? readCpp(root, 'utf8') : []).map(({ path, text }) => ({
    path,
    text: blankCommentsAndStrings(unsaved.get(join(root, path)) ?? dropMark(text)),
  }));
  return sources.flatMap((source) =>
    natives.flatMap((definition) => {
      const found = findCppClass(source.text, definition);
      if (!found) return [];
      const owner = { source, start: found.name[0], end: found.name[1] };
      if (!members) return owner;
      return listMemberFunctions(source, found.start)
        .filter((at) => members.includes(textOf(at)))
        .map((at) => (hasBody(at) ? at : (findOuterDefinition(sources, owner, textOf(at)) ?? at)));
    }),
  );
}
