// What several kinds of page have.
import type { RootContent } from 'mdast';
import { type About, type Call, type Declaration, type Limits, type Slot, STANDARD } from '../../model/model.js';
import { errorEnum, formatValue } from '../../model/queries.js';
import { flat } from '../layout.js';
import { summaryOf } from '../typescript/comments.js';
import { callerParameters, resultType } from '../typescript/typescript.js';
import type { Manual } from './manual.js';
import { code, heading, type Inline, joined, paragraph, strong, table } from './nodes.js';
import { inlineProse, prose } from './prose.js';

const deprecation = ({ deprecated }: About): Inline[] =>
  deprecated === undefined ? [] : [strong('Deprecated.'), deprecated && ' ', inlineProse(deprecated)];

/** A doc for a table cell. */
export const describe = (about: About): Inline => [
  inlineProse(about.doc),
  about.deprecated !== undefined && about.doc ? ' ' : '',
  deprecation(about),
];
export const summarise = (about: About): Inline => describe({ ...about, doc: summaryOf(about.doc) });
export const explain = (about: About): RootContent[] => [
  ...(about.deprecated === undefined ? [] : [paragraph(deprecation(about))]),
  ...prose(about.doc),
];

/** The top of a definition's page: its name, what it is, where it comes from, and its doc. */
export function introduce(declaration: Declaration, kind: string, ...facts: Inline[]): RootContent[] {
  const { library, source } = declaration.file;
  const origin = library.specifier === STANDARD ? 'standard' : ['from ', code(library.specifier || source.path)];
  return [heading(1, declaration.name), paragraph(joined([kind, origin, ...facts], ' · ')), ...explain(declaration)];
}

export function defaultOf({ default: value, sizeOf }: Slot): Inline {
  if (sizeOf) return ['the length of ', code(sizeOf.key)];
  return value ? code(formatValue(value)) : '';
}

function boundsOf({ min, max }: Limits): string {
  if (min === undefined) return max === undefined ? '' : `up to ${max}`;
  return max === undefined ? `from ${min}` : `${min} to ${max}`;
}

export function limitsOf(limits: Limits): Inline {
  const bounds = boundsOf(limits);
  return limits.pattern === undefined
    ? bounds
    : [bounds && `${bounds}, `, 'matches ', code(new RegExp(limits.pattern, 'u').source)];
}

export function slotTable(manual: Manual, title: string, slots: readonly Slot[]): RootContent[] {
  const rows = slots.map((slot) => [
    code(slot.key),
    manual.linkType(slot.type),
    defaultOf(slot),
    limitsOf(slot),
    describe(slot),
  ]);
  return table([title, 'Type', 'Default', 'Limits', 'Description'], rows);
}

export function callTables(manual: Manual, call: Call): RootContent[] {
  const errors = call.errors.map(({ name, doc }) => [
    manual.link(errorEnum(manual.library), '../', name),
    inlineProse(doc),
  ]);
  return [
    ...slotTable(manual, 'Parameter', call.params),
    ...slotTable(manual, 'Result', call.results),
    ...table(['Error', 'When'], errors),
  ];
}

export function signature(
  manual: Manual,
  name: string,
  call: Call,
  params = call.params,
  first: readonly string[] = [],
): string {
  return flat(`${name}(${[...first, ...callerParameters(manual, params)].join(', ')}): ${resultType(manual, call)}`);
}
