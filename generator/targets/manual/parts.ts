// What several kinds of page have.
import type { RootContent } from 'mdast';
import { type About, type Call, type Declaration, type Limits, type Slot, STANDARD } from '../../model/model.js';
import { errorEnumOf, formatValue } from '../../model/queries.js';
import { removeMarks } from '../layout.js';
import { summaryOf } from '../typescript/comments.js';
import { listCallerParameters, resultTypeText } from '../typescript/typescript.js';
import type { Manual } from './manual.js';
import { code, heading, type Inline, joinInline, paragraph, strong, table } from './nodes.js';
import { parseInlineProse, parseProse } from './prose.js';

function listRemarks(about: About): Inline[] {
  const oldNames = (about.was ?? []).map(({ text }) => code(text));
  return [
    ...(about.deprecated === undefined
      ? []
      : [[strong('Deprecated.'), about.deprecated && ' ', parseInlineProse(about.deprecated)]]),
    ...(about.transient ? ['A snapshot leaves it out.'] : []),
    ...(oldNames.length > 0 ? [['It was saved as ', joinInline(oldNames), '.']] : []),
  ];
}

/** Returns a doc and the remarks on it in one line, for a table cell. */
export const describeInCell = (about: About): Inline =>
  joinInline([...(about.doc ? [parseInlineProse(about.doc)] : []), ...listRemarks(about)], ' ');
export const summariseInCell = (about: About): Inline => describeInCell({ ...about, doc: summaryOf(about.doc) });
export const describeInFull = (about: About): RootContent[] => [
  ...listRemarks(about).map((remark) => paragraph(remark)),
  ...parseProse(about.doc),
];

/** Builds the top of a definition's page: its name, what it is, where it comes from, and its doc. */
export function buildIntroduction(declaration: Declaration, kind: string, ...facts: Inline[]): RootContent[] {
  const { library, source } = declaration.file;
  const origin = library.specifier === STANDARD ? 'standard' : ['from ', code(library.specifier || source.path)];
  return [
    heading(1, declaration.name),
    paragraph(joinInline([kind, origin, ...facts], ' · ')),
    ...describeInFull(declaration),
  ];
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

export function buildSlotTable(manual: Manual, title: string, slots: readonly Slot[]): RootContent[] {
  const rows = slots.map((slot) => [
    code(slot.key),
    manual.linkType(slot.type),
    defaultOf(slot),
    limitsOf(slot),
    describeInCell(slot),
  ]);
  return table([title, 'Type', 'Default', 'Limits', 'Description'], rows);
}

export function buildCallTables(manual: Manual, call: Call): RootContent[] {
  const errors = call.errors.map(({ name, doc }) => [
    manual.link(errorEnumOf(manual.library), '../', name),
    parseInlineProse(doc),
  ]);
  return [
    ...buildSlotTable(manual, 'Parameter', call.params),
    ...buildSlotTable(manual, 'Result', call.results),
    ...table(['Error', 'When'], errors),
  ];
}

export function signatureText(
  manual: Manual,
  name: string,
  call: Call,
  params = call.params,
  first: readonly string[] = [],
): string {
  return removeMarks(
    `${name}(${[...first, ...listCallerParameters(manual, params)].join(', ')}): ${resultTypeText(manual, call)}`,
  );
}
