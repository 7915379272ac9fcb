// The content of the pages for types and constants.
import type { RootContent } from 'mdast';
import type { Action, Class, Declaration, Enum, External, Member } from '../../model/model.js';
import { formatLiteral, hasLimits } from '../../model/types.js';
import { removeMarks } from '../layout.js';
import { callbackText } from '../typescript/typescript.js';
import type { Manual } from './manual.js';
import { code, codeBlock, type Inline, paragraph, table } from './nodes.js';
import { buildIntroduction, buildSlotTable, describeInCell, limitsOf } from './parts.js';

function describeValue({ kind, textual }: Enum, { text, value }: Member): Inline {
  if (textual) return code(formatLiteral(text!));
  return kind === 'flags' ? `0x${value.toString(16)}` : String(value);
}

function describeKind({ kind, wide, textual }: Enum): string {
  if (kind === 'flags') return `Flags of ${wide ? 64 : 32} bits`;
  return textual ? 'Enum of strings' : 'Enum';
}

function buildEnumContent(type: Enum): RootContent[] {
  const rows = type.members.map((member) => [code(member.name), describeValue(type, member), describeInCell(member)]);
  return [...buildIntroduction(type, describeKind(type)), ...table(['Member', 'Value', 'Description'], rows)];
}

function buildExternalContent(type: External): RootContent[] {
  const { form, exported, from } = type;
  const what = form === 'schema' ? 'What passes the schema ' : `An object of the ${from ? '' : 'global '}class `;
  return [
    ...buildIntroduction(type, 'Named type'),
    paragraph(what, code(exported), from ? [' of ', code(from.text)] : '', '.'),
  ];
}

export function buildTypeContent(manual: Manual, declaration: Exclude<Declaration, Action | Class>): RootContent[] {
  switch (declaration.kind) {
    case 'struct':
      return [...buildIntroduction(declaration, 'Struct'), ...buildSlotTable(manual, 'Field', declaration.fields)];
    case 'alias':
      return [
        ...buildIntroduction(declaration, 'Named type'),
        paragraph(
          'Stands for ',
          manual.linkType(declaration.type),
          hasLimits(declaration) ? [': ', limitsOf(declaration)] : '',
          '.',
        ),
      ];
    case 'external':
      return buildExternalContent(declaration);
    case 'callback':
      return [
        ...buildIntroduction(declaration, 'Callback'),
        codeBlock('ts', [`type ${declaration.name} = ${removeMarks(callbackText(manual, declaration))}`]),
        ...buildSlotTable(manual, 'Parameter', declaration.params),
        ...(declaration.returns ? [paragraph('Returns ', manual.linkType(declaration.returns), '.')] : []),
      ];
    case 'constant':
      return [
        ...buildIntroduction(declaration, 'Constant'),
        paragraph(code(formatLiteral(declaration.value)), ', of type ', manual.linkType(declaration.type), '.'),
      ];
    case 'enum':
    case 'flags':
      return buildEnumContent(declaration);
  }
}
