// The table of the types' JSON forms.
import type { Call } from '../core/definitions/descriptor.js';
import type { Type, TypeKind } from '../core/values/reader.js';
import type { RecordSchema } from '../core/values/schema.js';
import type { Slot } from '../core/values/slots.js';
import { describeSlot, describeType } from './about.js';
import { makeListForm, makeRecordForm } from './containers.js';
import { makeDateForm } from './dates.js';
import { type Form, type Limits, makeLazy, NoForm } from './form.js';
import { narrowLimits, NO_LIMITS } from './limits.js';
import { makeEnumForm, makeFlagsForm } from './members.js';
import { makeObjectForm, makeUidForm } from './objects.js';
import { makeAnyForm, makeSchemaForm } from './open.js';
import * as scalars from './scalars.js';
import { annotate, makeSlotsForm } from './structs.js';
import { makeNullableForm, makeUnionForm } from './unions.js';
import { Walk } from './walk.js';

const partOf = (type: Type): Type => type.parts![0]!;
const findElementLazily = (type: Type): (() => Form) => makeLazy(() => findForm(partOf(type)));

/** Whether a class is Date, as far as its test can show. */
function isDate(type: Type): boolean {
  const accepts = (value: object): boolean => {
    const walk = new Walk();
    type.read(value, walk);
    return !walk.hasFailed;
  };
  return accepts(new Date(0)) && !accepts({});
}

/** Gives a form the name and the docs of the struct or named type that it is of. */
function nameForm(type: Type, form: Form, isShared: boolean): Form {
  return {
    ...form,
    name: type.name,
    describe(writer) {
      const describe = (): ReturnType<Form['describe']> => {
        const schema = form.describe(writer);
        return schema instanceof NoForm ? schema : annotate(schema, describeType(type));
      };
      return isShared ? writer.describeNamed(type, describe) : describe();
    },
  };
}

function makeStructForm(type: Type): Form {
  const { name, slots } = type as RecordSchema<unknown>;
  const form = makeSlotsForm(
    name,
    () => slots,
    findSlotForm,
    (slot) => describeSlot(type, slot),
  );
  return nameForm(type, form, true);
}

/** `limits` are those of the slot and of the named types that lead to the type. */
const FORMS: Readonly<Record<TypeKind, (type: Type, limits: Limits) => Form>> = {
  integer: scalars.makeIntegerForm,
  bigint: scalars.makeBigIntForm,
  float: scalars.makeFloatForm,
  bool: scalars.makeBoolForm,
  string: scalars.makeStringForm,
  bytes: scalars.makeBytesForm,
  const: scalars.makeConstantForm,
  function: scalars.makeRefusingForm,
  class: (type) => (isDate(type) ? makeDateForm(type.name) : scalars.makeRefusingForm(type)),
  enum: makeEnumForm,
  flags: makeFlagsForm,
  object: makeObjectForm,
  uid: makeUidForm,
  any: makeAnyForm,
  schema: makeSchemaForm,
  list: (type, limits) => makeListForm(type, limits, findElementLazily(type)),
  record: (type) => makeRecordForm(type, findElementLazily(type)),
  nullable: (type, limits) => makeNullableForm(type.name, findForm(partOf(type), limits)),
  union: (type, limits) =>
    makeUnionForm(
      type.name,
      type.parts!.map((part) => findForm(part, limits)),
    ),
  struct: makeStructForm,
  limited: (type, limits) => findForm(partOf(type), narrowLimits(limits, type.limits!)),
  named: (type, limits) => nameForm(type, findForm(partOf(type), limits), limits === NO_LIMITS),
};

const unlimited = /* @__PURE__ */ new WeakMap<Type, Form>();

/** Finds the form of a type, or of a descriptor's arguments. */
export function findForm(type: Type, limits = NO_LIMITS): Form {
  if (limits !== NO_LIMITS) return FORMS[type.kind](type, limits);
  if (!unlimited.has(type)) unlimited.set(type, FORMS[type.kind](type, limits));
  return unlimited.get(type)!;
}

const ofSlots = /* @__PURE__ */ new WeakMap<Slot, Form>();

/** Finds the form of a parameter, a result or a field. */
export function findSlotForm(slot: Slot): Form {
  const known = ofSlots.get(slot);
  if (known) return known;
  const limits = narrowLimits(narrowLimits(NO_LIMITS, slot.rules), slot.measures < 0 ? {} : { min: 0 });
  ofSlots.set(slot, findForm(slot.rules.type, limits));
  return ofSlots.get(slot)!;
}

const ofResults = /* @__PURE__ */ new WeakMap<Call, Form>();

/** Finds the form of a call's results. */
export function findResultsForm(call: Call): Form {
  if (!ofResults.has(call))
    ofResults.set(
      call,
      makeSlotsForm(
        call.name,
        () => call.results,
        findSlotForm,
        (slot) => describeSlot(call, slot),
      ),
    );
  return ofResults.get(call)!;
}
