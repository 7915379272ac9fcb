// The views of enums, flags and structs.
import type { Declared, Enum, Struct } from '../../model/model.js';
import { isOptional } from '../../model/types.js';
import { generatedName } from '../escape.js';
import { series } from '../layout.js';
import { type Comment, comment } from './comments.js';
import { slotSpecs } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { ownFunctions } from './own-functions.js';
import { literalText, typeText } from './typescript.js';

export interface DataView {
  readonly name: string;
  readonly doc: string;
  readonly comment: Comment;
  /** Its name within the module. */
  readonly local: string;
  /** Whether that differs from `name`, so that it is exported under an alias. */
  readonly escaped: boolean;
}

export interface EnumView extends DataView {
  readonly flags: boolean;
  /** Its values are strings. */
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
  /** The arguments of `defineStruct`. */
  readonly definition: string;
}

export function dataView(declaration: Declared): DataView {
  const { name, doc, file } = declaration;
  const local = generatedName(name);
  return { name, doc, comment: comment(declaration, file), local, escaped: local !== name };
}

export function enumView(type: Enum): EnumView {
  const view = dataView(type);
  const flags = type.kind === 'flags';
  const members = type.members.map((member) => {
    const value = flags
      ? `0x${member.value.toString(16)}${type.wide ? 'n' : ''}`
      : literalText(member.text ?? Number(member.value));
    return { name: member.name, doc: member.doc, comment: comment(member), value };
  });
  return Object.assign(view, {
    flags,
    textual: type.textual,
    members,
    type: type.wide ? 'bigint' : flags ? 'number' : `(typeof ${view.local})[keyof typeof ${view.local}]`,
  });
}

export function structView(scope: ModuleScope, struct: Struct): StructView {
  const fields = struct.fields.map((field) => {
    const { name, key, doc, type } = field;
    return {
      name,
      key,
      doc,
      comment: comment(field),
      optional: isOptional(field),
      type: typeText(scope, type, 'stored'),
    };
  });
  const parts = [`'${struct.name}'`, slotSpecs(scope, struct.fields), ...ownFunctions(scope, struct)];
  return Object.assign(dataView(struct), { fields, definition: series(parts.filter(Boolean)) });
}
