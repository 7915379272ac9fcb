// The views of constants, named types and callbacks.
import type { Alias, Callback, Constant, Declaration, External, Library, Struct } from '../../model/model.js';
import { createTypeSearch, formatType, isOptional, isSchema } from '../../model/types.js';
import { MAY_DIFFER, type Variant, VARIANTS, variantsOf } from '../../model/variants.js';
import { toStringLiteral } from '../escape.js';
import { callText, objectText } from '../layout.js';
import { type SlotView, slotView } from './calls.js';
import { buildCallbackComment } from './comments.js';
import { dataView, type DataView } from './data.js';
import { limitedTypeText } from './descriptions.js';
import type { ModuleScope } from './module-scope.js';
import { listDefiningArguments } from './own-functions.js';
import { callbackText, literalText, typeText } from './typescript.js';

export interface ConstantView extends DataView {
  readonly idlType: string;
  readonly value: string;
}

export interface NamedTypeView extends DataView {
  /** What the type stands for as the IDL spells it, or the name of the user's class or schema. */
  readonly idlType: string;
  readonly type: string;
  /** The expression for the type's validator. `definitionType` is the validator's type. */
  readonly definition: string;
  readonly definitionType: string;
}

export interface CallbackView extends DataView {
  readonly params: readonly SlotView[];
  readonly type: string;
}

/** Another form of a type, such as what callers give, where TypeScript cannot derive that. */
export interface VariantView {
  readonly name: string;
  readonly type: string;
}

/** What the index tells a class or schema of the project's, once all generated code has loaded. */
export interface LinkView {
  readonly exported: string;
  readonly local: string;
  readonly from: string;
  /**
   * In CommonJS, the expression that loads the class or schema. It runs when that is first needed, as a module that is
   * still loading may yet replace its `module.exports`.
   */
  readonly required: string;
  readonly validator: string;
  readonly argument: string;
}

export const constantView = (constant: Constant): ConstantView => ({
  ...dataView(constant),
  idlType: formatType(constant.type),
  value: literalText(constant.value),
});

export const callbackView = (scope: ModuleScope, callback: Callback): CallbackView => ({
  ...dataView(callback),
  comment: buildCallbackComment(callback, scope.parameterNames(callback.params)),
  params: callback.params.map(slotView),
  type: callbackText(scope, callback),
});

const sourceNameOf = ({ name }: External): string => `${name}$$source`;

/**
 * Returns the expression for the user's class or schema. One in a file of the project's is imported only for its type.
 */
function sourceOf(scope: ModuleScope, external: External): string {
  const { from, exported, sourceFile } = external;
  return from
    ? scope.import(scope.sourceOf(external), exported, !!sourceFile, sourceNameOf(external))
    : `globalThis.${exported}`;
}

const linkArgumentText = (external: External, source: string): string =>
  isSchema(external) ? `() => ${source}` : `(value) => value instanceof ${source}`;

function externalView(scope: ModuleScope, external: External): NamedTypeView {
  const view = dataView(external);
  const source = sourceOf(scope, external);
  const args = [toStringLiteral(view.name), ...(external.sourceFile ? [] : [linkArgumentText(external, source)])];
  const [of, definitionType] = isSchema(external)
    ? ['OutputOf', `$.ExternalSchema<${view.local}, ${view.name}${VARIANTS.given}>`]
    : ['InstanceOf', `$.ExternalClass<${view.local}>`];
  const definition = callText(`$.${external.form}Type`, args);
  return { ...view, idlType: external.exported, type: `$.${of}<typeof ${source}>`, definition, definitionType };
}

const hasConvertingStruct = createTypeSearch((type) => type.kind === 'struct' && MAY_DIFFER.input(type));

function namedValidatorTypeText(scope: ModuleScope, alias: Alias): string {
  const own = scope.type(alias);
  const given = typeText(scope, alias, 'given');
  // What callers give for a struct is narrower than what a validator takes.
  const input = hasConvertingStruct(alias) ? `${given} | ${typeText(scope, alias, 'input')}` : given;
  const types = [own, input, typeText(scope, alias, 'received')];
  const count = Math.max(1, types.findLastIndex((each) => each !== own) + 1);
  return `$.Named<${types.slice(0, count).join(', ')}>`;
}

export function namedTypeView(scope: ModuleScope, type: Alias | External): NamedTypeView {
  if (type.kind === 'external') return externalView(scope, type);
  const view = dataView(type);
  const args = [
    toStringLiteral(view.name),
    ...listDefiningArguments(scope, type, `() => ${limitedTypeText(scope, type)}`),
  ];
  return {
    ...view,
    idlType: formatType(type.type),
    type: typeText(scope, type.type, 'stored'),
    definition: callText('$.named', args),
    definitionType: namedValidatorTypeText(scope, type),
  };
}

/** Returns a struct's type with those of its fields retyped that have another form in a variant. */
function retypedText(scope: ModuleScope, struct: Struct, variant: 'input' | 'received'): string {
  const changes = struct.fields
    .filter(({ type }) => MAY_DIFFER[variant](type))
    .map(({ key, type }) => `${key}: ${typeText(scope, type, variant)}`);
  const base = variant === 'input' ? scope.type(struct) : `Required<${scope.type(struct)}>`;
  return `$.Retyped<${base}, ${objectText(changes, ';')}>`;
}

function variantText(scope: ModuleScope, type: Alias | Struct, side: Variant): string {
  if (type.kind === 'alias') return typeText(scope, type.type, side);
  if (side === 'input' || side === 'received') return retypedText(scope, type, side);
  const fields = type.fields.map(
    (field) => `readonly ${field.key}${isOptional(field) ? '?' : ''}: ${typeText(scope, field.type, side)}`,
  );
  return objectText(fields, ';');
}

export function variantViews(scope: ModuleScope, type: Declaration): VariantView[] {
  if (type.kind === 'external' && isSchema(type))
    return [{ name: type.name + VARIANTS.given, type: `$.InputOf<typeof ${sourceOf(scope, type)}>` }];
  if (type.kind !== 'alias' && type.kind !== 'struct') return [];
  return variantsOf(type).map((side) => ({
    name: type.name + VARIANTS[side],
    type: variantText(scope, type, side),
  }));
}

export function linkViews(scope: ModuleScope, { types }: Library): LinkView[] {
  return [...types.values()].flatMap((type) => {
    if (type.kind !== 'external' || !type.sourceFile) return [];
    const local = sourceNameOf(type);
    const from = toStringLiteral(scope.sourceOf(type));
    const { exported } = type;
    const isLazy = scope.context.isCommonJs;
    const whole = exported === 'default' ? ` ?? require(${from})` : '';
    const required = isLazy ? `require(${from}).${exported}${whole}` : '';
    const argument = linkArgumentText(type, isLazy ? `${local}$load()` : local);
    return { exported, local, from, required, validator: scope.value(type), argument };
  });
}
