// The views of enums, flags and structs.
import type { Declared, Enum, Struct } from '../../model/model.js';
import { isOptional } from '../../model/types.js';
import { hasVariant } from '../../model/variants.js';
import { toGeneratedName } from '../escape.js';
import { joinParts } from '../layout.js';
import { buildComment, type Comment } from './comments.js';
import { slotSpecsText } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { listDefiningArguments } from './own-functions.js';
import { literalText, typeText } from './typescript.js';

export interface DataView {
  readonly name: string;
  readonly doc: string;
  readonly comment: Comment;
  /** The declaration's name within the module. */
  readonly local: string;
  /** Whether `local` differs from `name`, so that the declaration is exported under an alias. */
  readonly escaped: boolean;
}

export interface EnumView extends DataView {
  readonly flags: boolean;
  /** Whether the enum's values are strings. */
  readonly textual: boolean;
  readonly type: string;
  readonly members: readonly {
    readonly name: string;
    readonly doc: string;
    readonly comment: Comment;
    readonly value: string;
  }[];
}

export interface StructView extends DataView {
  readonly fields: readonly {
    readonly name: string;
    readonly key: string;
    readonly doc: string;
    readonly comment: Comment;
    readonly optional: boolean;
    readonly type: string;
  }[];
  /** Whether the struct is declared with `type`, and not as an interface. */
  readonly asType: boolean;
  /** The arguments of `defineStruct`. `definitionType` is the type of the validator that it gives. */
  readonly definition: string;
  readonly definitionType: string;
}

export function dataView(declaration: Declared): DataView {
  const { name, doc, file } = declaration;
  const local = toGeneratedName(name);
  return { name, doc, comment: buildComment(declaration, file), local, escaped: local !== name };
}

function enumTypeText({ kind, wide }: Enum, local: string): string {
  if (wide) return 'bigint';
  return kind === 'flags' ? 'number' : `(typeof ${local})[keyof typeof ${local}]`;
}

export function enumView(type: Enum): EnumView {
  const view = dataView(type);
  const flags = type.kind === 'flags';
  const members = type.members.map((member) => {
    const value = flags
      ? `0x${member.value.toString(16)}${type.wide ? 'n' : ''}`
      : literalText(member.text ?? Number(member.value));
    return { name: member.name, doc: member.doc, comment: buildComment(member), value };
  });
  return Object.assign(view, {
    flags,
    textual: type.textual,
    members,
    type: enumTypeText(type, view.local),
  });
}

function validatorTypeText(scope: ModuleScope, struct: Struct): string {
  const types = [scope.type(struct)];
  if (hasVariant(struct, 'input') || hasVariant(struct, 'received')) types.push(typeText(scope, struct, 'input'));
  if (hasVariant(struct, 'received')) types.push(typeText(scope, struct, 'received'));
  return `$.Struct<${types.join(', ')}>`;
}

export function structView(scope: ModuleScope, struct: Struct): StructView {
  const fields = struct.fields.map((field) => {
    const { name, key, doc, type } = field;
    return {
      name,
      key,
      doc,
      comment: buildComment(field),
      optional: isOptional(field),
      type: typeText(scope, type, 'stored'),
    };
  });
  const parts = [`'${struct.name}'`, ...listDefiningArguments(scope, struct, slotSpecsText(scope, struct.fields))];
  return Object.assign(dataView(struct), {
    fields,
    asType: scope.context.structTypes,
    definition: joinParts(parts),
    definitionType: validatorTypeText(scope, struct),
  });
}
