// The page of each definition.
import type { RootContent } from 'mdast';
import type { Action, Class, Declaration, Named } from '../../model/model.js';
import { hasMethod, kindOf, stubName } from '../../model/names.js';
import { allActions, formatValue, lineage } from '../../model/queries.js';
import { aboutShortcut, openParams } from '../typescript/calls.js';
import { summaryOf } from '../typescript/comments.js';
import { handlerSignature } from '../typescript/typescript.js';
import type { Manual, Page, SearchEntry } from './manual.js';
import { code, codeBlock, heading, type Inline, item, joined, list, paragraph, section, slug, table } from './nodes.js';
import { callTables, defaultOf, describe, explain, introduce, limitsOf, signature, summarise } from './parts.js';
import { typeContent } from './type-pages.js';

const lead = (label: string, items: readonly Inline[]): RootContent[] =>
  items.length > 0 ? [paragraph(`${label}: `, joined(items), '.')] : [];

function actionContent(manual: Manual, action: Action): RootContent[] {
  const { shortcuts, expects, internal } = action;
  const stub = (named: Named, params = action.params): string =>
    signature(manual, stubName(named), action, params, ['object: ActionObject']);
  const calls = internal ? [] : [stub(action), ...shortcuts.map((each) => stub(each, openParams(action, each)))];
  const methods = hasMethod(action) ? [signature(manual, `object.${action.key}`, action)] : [];
  const shortcutRows = shortcuts.map((each) => {
    const fixed = [...each.fixed].map(([{ key }, value]) => code(`${key} = ${formatValue(value)}`));
    return [code(stubName(each)), joined(fixed), describe(aboutShortcut(action, each))];
  });
  const supporters = manual.classes.filter((each) => allActions(each).includes(action));
  return [
    ...introduce(action, internal ? 'Internal action' : 'Action', `id ${action.id}`),
    codeBlock('ts', [...calls, ...methods, handlerSignature(manual, action)]),
    ...callTables(manual, action),
    ...table(['Shortcut', 'Fixes', 'Description'], shortcutRows),
    ...lead('A class that lists it should also have', [
      ...expects.actions.map((each) => manual.link(each)),
      ...expects.fields.map((name) => ['the field ', code(name)]),
    ]),
    ...lead(
      'Handled by',
      supporters.map((each) => manual.link(each)),
    ),
  ];
}

function inherited(manual: Manual, base: Class): RootContent[] {
  const groups: [string, Inline[]][] = [
    ['Fields', base.fields.map(({ key }) => manual.link(base, '../', key, 'fields'))],
    ['Actions', base.actions.map(({ action }) => manual.link(action))],
    ['Methods', base.methods.map(({ name }) => manual.link(base, '../', name, slug(name)))],
  ];
  const items = groups
    .filter(([, links]) => links.length > 0)
    .map(([label, links]) => item([`${label}: `, joined(links)]));
  return section(`Inherited from ${base.name}`, items.length > 0 ? [list(items)] : []);
}

function classContent(manual: Manual, definition: Class): RootContent[] {
  const { fields, actions, methods, threaded } = definition;
  const bases = lineage(definition).slice(0, -1).reverse();
  const fieldRows = fields.map((field) => [
    code(field.key),
    manual.linkType(field.type),
    field.access,
    defaultOf(field),
    limitsOf(field),
    describe(field),
  ]);
  const actionRows = actions.map(({ action, note, deprecated }) => [
    manual.link(action),
    hasMethod(action) ? code(`${action.key}()`) : '',
    note ? describe({ doc: note, deprecated }) : summarise({ doc: action.doc, deprecated }),
  ]);
  const methodSections = methods.flatMap((method) => [
    heading(3, method.name),
    codeBlock('ts', [signature(manual, `object.${method.key}`, method)]),
    ...explain(method),
    ...callTables(manual, method),
  ]);
  return [
    ...introduce(definition, 'Class', `id ${definition.id}`),
    ...lead(
      'Extends',
      bases.map((each) => manual.link(each)),
    ),
    ...lead(
      'Extended by',
      manual.classes.filter(({ base }) => base === definition).map((each) => manual.link(each)),
    ),
    ...lead(
      'Can run on a thread',
      threaded.map(({ name }) => code(name)),
    ),
    ...section('Fields', table(['Field', 'Type', 'Access', 'Default', 'Limits', 'Description'], fieldRows)),
    ...section('Actions', table(['Action', 'Call', 'Description'], actionRows)),
    ...section('Methods', methodSections),
    ...bases.flatMap((base) => inherited(manual, base)),
  ];
}

function memberEntries(declaration: Declaration): SearchEntry[] {
  const entry = (kind: string, { name, doc }: Named, anchor = ''): SearchEntry => ({
    name: `${declaration.name}.${name}`,
    kind,
    anchor,
    doc: summaryOf(doc),
  });
  if (declaration.kind === 'action')
    return declaration.shortcuts.map((each) => ({ name: stubName(each), kind: 'shortcut', doc: each.doc }));
  if (declaration.kind === 'struct') return declaration.fields.map((each) => entry('field', each));
  if (declaration.kind !== 'class')
    return 'members' in declaration ? declaration.members.map((each) => entry('member', each)) : [];
  return [
    ...declaration.fields.map((each) => entry('field', each, 'fields')),
    ...declaration.methods.map((each) => entry('method', each, slug(each.name))),
  ];
}

function contentOf(manual: Manual, declaration: Declaration): RootContent[] {
  if (declaration.kind === 'action') return actionContent(manual, declaration);
  if (declaration.kind === 'class') return classContent(manual, declaration);
  return typeContent(manual, declaration);
}

export function definitionPage(manual: Manual, declaration: Declaration): Page {
  const { name, doc } = declaration;
  return {
    path: manual.pathOf(declaration),
    title: name,
    content: contentOf(manual, declaration),
    entries: [{ name, kind: kindOf(declaration), doc: summaryOf(doc) }, ...memberEntries(declaration)],
  };
}
