// From the YAML to the code that implements it. This loads the compiler, so it is loaded on the first use.
import { Node } from 'ts-morph';
import type { Location } from 'vscode-languageserver';
import { DiagnosticLog } from '../../diagnostics/log.js';
import type { Unsaved } from '../../frontend/load/files.js';
import type { Span } from '../../model/tree.js';
import { type ClassNode, findImplementations } from '../scaffold/heritage.js';
import type { Analysis } from './analysis.js';
import { findInCpp } from './cpp-handlers.js';
import { locationOf } from './places.js';
import type { IdlSymbol } from './symbols.js';
import { chooseWanted, type Wanted } from './wanted.js';

function findNameNodes(node: ClassNode, members: Wanted['members']): Node[] {
  if (!members) return [node.getNameNode() ?? node];
  const names = node.getMembers().flatMap((member) => (Node.hasName(member) ? member.getNameNode() : []));
  return names.filter((name) => members.includes(name.getText()));
}

function findInTypeScript({ config, library }: Analysis, { classes, members }: Wanted, unsaved: Unsaved): Span[] {
  const nodes = findImplementations(config, library, new DiagnosticLog(), { unsaved })
    .filter(({ definition }) => classes.includes(definition))
    .flatMap(({ node, ancestors }) => {
      const own = findNameNodes(node, members);
      return own.length > 0
        ? own
        : (ancestors.map((each) => findNameNodes(each, members)).find(({ length }) => length) ?? []);
    });
  return [...new Set(nodes)].map((node) => {
    const file = node.getSourceFile();
    return {
      source: { path: file.getFilePath(), text: file.getFullText() },
      start: node.getStart(),
      end: node.getEnd(),
    };
  });
}

/** Finds the TypeScript and C++ that implement a symbol. `at` is where the symbol's name was asked about. */
export function implementationsOf(analysis: Analysis, symbol: IdlSymbol, at: Span, unsaved: Unsaved): Location[] {
  const wanted = chooseWanted(analysis.library, symbol, at);
  if (wanted.classes.length === 0) return [];
  const places = [
    ...findInTypeScript(analysis, wanted, unsaved),
    ...findInCpp(analysis.config.root, wanted.classes, wanted.members, unsaved),
  ];
  return places.map((place) => locationOf(analysis.config.root, place));
}
