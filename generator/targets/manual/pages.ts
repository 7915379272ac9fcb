// The page of each definition.
import type { RootContent } from 'mdast';
import type { Action, Class, Declaration, Named } from '../../model/model.js';
import { hasMethod, kindOf, stubName } from '../../model/names.js';
import { allActions, formatValue, listLineage } from '../../model/queries.js';
import { describeShortcut, listOpenParams } from '../typescript/calls.js';
import { summaryOf } from '../typescript/comments.js';
import { handlerSignatureText } from '../typescript/typescript.js';
import type { Manual, Page, SearchEntry } from './manual.js';
import {
  code,
  codeBlock,
  heading,
  type Inline,
  item,
  joinInline,
  list,
  paragraph,
  section,
  table,
  toSlug,
} from './nodes.js';
import {
  buildCallTables,
  buildIntroduction,
  defaultOf,
  describeInCell,
  describeInFull,
  limitsOf,
  signatureText,
  summariseInCell,
} from './parts.js';
import { buildTypeContent } from './type-pages.js';

const buildLabelledLine = (label: string, items: readonly Inline[]): RootContent[] =>
  items.length > 0 ? [paragraph(`${label}: `, joinInline(items), '.')] : [];

function buildActionContent(manual: Manual, action: Action): RootContent[] {
  const { shortcuts, expects, internal } = action;
  const stubText = (named: Named, params = action.params): string =>
    signatureText(manual, stubName(named), action, params, ['object: ActionObject']);
  const calls = internal
    ? []
    : [stubText(action), ...shortcuts.map((each) => stubText(each, listOpenParams(action, each)))];
  const methods = hasMethod(action) ? [signatureText(manual, `object.${action.key}`, action)] : [];
  const shortcutRows = shortcuts.map((each) => {
    const fixed = [...each.fixed].map(([{ key }, value]) => code(`${key} = ${formatValue(value)}`));
    return [code(stubName(each)), joinInline(fixed), describeInCell(describeShortcut(action, each))];
  });
  const supporters = manual.classes.filter((each) => allActions(each).includes(action));
  return [
    ...buildIntroduction(action, internal ? 'Internal action' : 'Action', `id ${action.id}`),
    codeBlock('ts', [...calls, ...methods, handlerSignatureText(manual, action)]),
    ...buildCallTables(manual, action),
    ...table(['Shortcut', 'Fixes', 'Description'], shortcutRows),
    ...buildLabelledLine('A class that lists it should also have', [
      ...expects.actions.map((each) => manual.link(each)),
      ...expects.fields.map((name) => ['the field ', code(name)]),
    ]),
    ...buildLabelledLine(
      'Handled by',
      supporters.map((each) => manual.link(each)),
    ),
  ];
}

function buildInheritedSection(manual: Manual, base: Class): RootContent[] {
  const groups: [string, Inline[]][] = [
    ['Fields', base.fields.map(({ key }) => manual.link(base, '../', key, 'fields'))],
    ['Actions', base.actions.map(({ action }) => manual.link(action))],
    ['Methods', base.methods.map(({ name }) => manual.link(base, '../', name, toSlug(name)))],
  ];
  const items = groups
    .filter(([, links]) => links.length > 0)
    .map(([label, links]) => item([`${label}: `, joinInline(links)]));
  return section(`Inherited from ${base.name}`, items.length > 0 ? [list(items)] : []);
}

function buildClassContent(manual: Manual, definition: Class): RootContent[] {
  const { fields, actions, methods, threaded } = definition;
  const bases = listLineage(definition).slice(0, -1).reverse();
  const fieldRows = fields.map((field) => [
    code(field.key),
    manual.linkType(field.type),
    field.access,
    defaultOf(field),
    limitsOf(field),
    describeInCell(field),
  ]);
  const actionRows = actions.map(({ action, note, deprecated }) => [
    manual.link(action),
    hasMethod(action) ? code(`${action.key}()`) : '',
    note ? describeInCell({ doc: note, deprecated }) : summariseInCell({ doc: action.doc, deprecated }),
  ]);
  const methodSections = methods.flatMap((method) => [
    heading(3, method.name),
    codeBlock('ts', [signatureText(manual, `object.${method.key}`, method)]),
    ...describeInFull(method),
    ...buildCallTables(manual, method),
  ]);
  return [
    ...buildIntroduction(definition, 'Class', `id ${definition.id}`),
    ...buildLabelledLine(
      'Extends',
      bases.map((each) => manual.link(each)),
    ),
    ...buildLabelledLine(
      'Extended by',
      manual.classes.filter(({ base }) => base === definition).map((each) => manual.link(each)),
    ),
    ...buildLabelledLine(
      'Can run on a thread',
      threaded.map(({ name }) => code(name)),
    ),
    ...section('Fields', table(['Field', 'Type', 'Access', 'Default', 'Limits', 'Description'], fieldRows)),
    ...section('Actions', table(['Action', 'Call', 'Description'], actionRows)),
    ...section('Methods', methodSections),
    ...bases.flatMap((base) => buildInheritedSection(manual, base)),
  ];
}

function listMemberEntries(declaration: Declaration): SearchEntry[] {
  const toEntry = (kind: string, { name, doc }: Named, anchor = ''): SearchEntry => ({
    name: `${declaration.name}.${name}`,
    kind,
    anchor,
    doc: summaryOf(doc),
  });
  if (declaration.kind === 'action')
    return declaration.shortcuts.map((each) => ({ name: stubName(each), kind: 'shortcut', doc: each.doc }));
  if (declaration.kind === 'struct') return declaration.fields.map((each) => toEntry('field', each));
  if (declaration.kind !== 'class')
    return 'members' in declaration ? declaration.members.map((each) => toEntry('member', each)) : [];
  return [
    ...declaration.fields.map((each) => toEntry('field', each, 'fields')),
    ...declaration.methods.map((each) => toEntry('method', each, toSlug(each.name))),
  ];
}

function contentOf(manual: Manual, declaration: Declaration): RootContent[] {
  if (declaration.kind === 'action') return buildActionContent(manual, declaration);
  if (declaration.kind === 'class') return buildClassContent(manual, declaration);
  return buildTypeContent(manual, declaration);
}

export function buildDefinitionPage(manual: Manual, declaration: Declaration): Page {
  const { name, doc } = declaration;
  return {
    path: manual.pathOf(declaration),
    title: name,
    content: contentOf(manual, declaration),
    entries: [{ name, kind: kindOf(declaration), doc: summaryOf(doc) }, ...listMemberEntries(declaration)],
  };
}
