// The view of a class's field.
import type { Field, Type } from '../../model/model.js';
import { isThirdParty } from '../../model/packages.js';
import { createTypeSearch, findReference, hasSchemaInUnion, isSchema } from '../../model/types.js';
import { toStringLiteral } from '../escape.js';
import { objectText } from '../layout.js';
import { type SlotView, slotView } from './calls.js';
import { buildComment, type Comment } from './comments.js';
import { listSlotRules } from './descriptions.js';
import { outputOf, type TestView, testView } from './guards.js';
import type { ModuleScope } from './module-scope.js';
import { startText, typeText } from './typescript.js';

/** A setter that stores a valid value itself. */
export interface SetterView extends TestView {
  /** The type of the setter's parameter, `value`. */
  readonly type: string;
  /** The expression that asks the core whether the setter may store a value. */
  readonly gate: string;
  /** The expression that the setter stores. */
  readonly value: string;
}

export interface FieldView extends SlotView {
  readonly comment: Comment;
  readonly access: string;
  readonly readable: boolean;
  readonly writable: boolean;
  /** Whether the typings let a client assign to the field. */
  readonly assignable: boolean;
  readonly virtual: boolean;
  /** The field's type, as the class's own code has it. */
  readonly type: string;
  /** The type that a client reads. */
  readonly publicType: string;
  /** The type that a client may assign. */
  readonly givenType: string;
  /**
   * Whether the interface needs accessors: the field is assignable, and is write-only or has a `publicType` that
   * differs from its `givenType`.
   */
  readonly accessors: boolean;
  /** The field's starting value. Empty if it is virtual. */
  readonly start: string;
  /** The field's description for the runtime. */
  readonly spec: string;
  readonly setter: SetterView | undefined;
}

const hasCopiedPart = createTypeSearch((type) => ['list', 'record', 'struct'].includes(type.kind) || isSchema(type));

/** An inline copy names each field of each struct. Past this many, the runtime makes the copy. */
const MOST_COPIED_FIELDS = 32;

/**
 * Returns an expression that copies the lists and structs in `value`, or nothing if that is best left to the runtime.
 */
function copyText(type: Type, value: string, budget = { fields: MOST_COPIED_FIELDS }): string | undefined {
  if (!hasCopiedPart(type)) return value;
  if (type.kind === 'external') return `$.plainCopy(${value})`;
  if (type.kind === 'nullable') {
    const copy = copyText(type.of, value, budget);
    return copy && `${value} === null ? null : ${copy}`;
  }
  if (type.kind === 'alias') {
    budget.fields--;
    return budget.fields < 0 ? undefined : copyText(type.type, value, budget);
  }
  if (type.kind === 'record') return hasCopiedPart(type.of) ? undefined : `{ ...${value} }`;
  if (type.kind === 'list') {
    const item = copyText(type.of, 'item', budget);
    return item === 'item' ? `${value}.slice()` : item && `${value}.map((item: $.Untested) => (${item}))`;
  }
  // Another package's struct may gain fields without a new build.
  if (type.kind !== 'struct' || isThirdParty(type.file.library)) return undefined;
  budget.fields -= type.fields.length;
  if (budget.fields < 0) return undefined;
  const copies = type.fields.map((field) => copyText(field.type, `${value}.${field.key}`, budget));
  return copies.includes(undefined)
    ? undefined
    : objectText(type.fields.map(({ key }, index) => `${key}: ${copies[index]}`));
}

function setterView(scope: ModuleScope, field: Field, type: string, copies: boolean): SetterView | undefined {
  const { access, virtual } = field;
  const output = outputOf(field, 'value');
  const value = copies ? copyText(field.type, output) : output;
  if (!value || access === 'read' || (access === 'init' && virtual) || hasSchemaInUnion(field.type)) return undefined;
  return {
    type: copies ? scope.runtime('Untested') : type,
    ...testView(scope, new Map([[field, 'value']])),
    gate: `this.$core.${access === 'init' ? 'mayInitialise' : 'mayStore'}()`,
    value,
  };
}

export function fieldView(scope: ModuleScope, field: Field): FieldView {
  const { access, virtual } = field;
  const { copyValues } = scope.context;
  const copies = copyValues && hasCopiedPart(field.type);
  const readable = access !== 'write';
  const writable = access !== 'read';
  const assignable = writable && !(copyValues && access === 'init');
  // A form that is not written must not be worked out, as that notes its imports.
  const type = typeText(scope, field.type, 'stored');
  const givenType = writable ? typeText(scope, field.type, 'given') : type;
  const publicType = copies && (readable || !assignable) ? typeText(scope, field.type, 'readonly') : type;
  const spec = [`name: ${toStringLiteral(field.name)}`, ...listSlotRules(scope, field)];
  if (access !== 'readwrite') spec.push(`access: '${access}'`);
  if (field.default) spec.push(`start: ${startText(scope, field)}`);
  if (virtual) spec.push('virtual: true');
  else if (findReference(field.type)) spec.push('local: true');
  if (field.transient) spec.push('transient: true');
  if (copies) spec.push('copy: true');
  return Object.assign(slotView(field), {
    comment: buildComment(field),
    access,
    readable,
    writable,
    assignable,
    virtual,
    type,
    publicType,
    givenType,
    accessors: assignable && (!readable || publicType !== givenType),
    start: virtual ? '' : startText(scope, field),
    spec: objectText(spec),
    setter: setterView(scope, field, type, copies),
  });
}
