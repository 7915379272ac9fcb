// The content of the pages for types and constants.
import type { RootContent } from 'mdast';
import type { Action, Class, Declaration, Enum, External } from '../../model/model.js';
import { formatLiteral, hasLimits } from '../../model/types.js';
import { flat } from '../layout.js';
import { callbackText } from '../typescript/typescript.js';
import type { Manual } from './manual.js';
import { code, codeBlock, paragraph, table } from './nodes.js';
import { describe, introduce, limitsOf, slotTable } from './parts.js';

function enumContent(type: Enum): RootContent[] {
  const isFlags = type.kind === 'flags';
  const rows = type.members.map((member) => [
    code(member.name),
    type.textual
      ? code(formatLiteral(member.text!))
      : isFlags
        ? `0x${member.value.toString(16)}`
        : String(member.value),
    describe(member),
  ]);
  return [
    ...introduce(type, isFlags ? `Flags of ${type.wide ? 64 : 32} bits` : type.textual ? 'Enum of strings' : 'Enum'),
    ...table(['Member', 'Value', 'Description'], rows),
  ];
}

function externalContent(type: External): RootContent[] {
  const { form, exported, from } = type;
  const what = form === 'schema' ? 'What passes the schema ' : `An object of the ${from ? '' : 'global '}class `;
  return [
    ...introduce(type, 'Named type'),
    paragraph(what, code(exported), from ? [' of ', code(from.text)] : '', '.'),
  ];
}

export function typeContent(manual: Manual, declaration: Exclude<Declaration, Action | Class>): RootContent[] {
  switch (declaration.kind) {
    case 'struct':
      return [...introduce(declaration, 'Struct'), ...slotTable(manual, 'Field', declaration.fields)];
    case 'alias':
      return [
        ...introduce(declaration, 'Named type'),
        paragraph(
          'Stands for ',
          manual.linkType(declaration.type),
          hasLimits(declaration) ? [': ', limitsOf(declaration)] : '',
          '.',
        ),
      ];
    case 'external':
      return externalContent(declaration);
    case 'callback':
      return [
        ...introduce(declaration, 'Callback'),
        codeBlock('ts', [`type ${declaration.name} = ${flat(callbackText(manual, declaration))}`]),
        ...slotTable(manual, 'Parameter', declaration.params),
        ...(declaration.returns ? [paragraph('Returns ', manual.linkType(declaration.returns), '.')] : []),
      ];
    case 'constant':
      return [
        ...introduce(declaration, 'Constant'),
        paragraph(code(formatLiteral(declaration.value)), ', of type ', manual.linkType(declaration.type), '.'),
      ];
    case 'enum':
    case 'flags':
      return enumContent(declaration);
  }
}
