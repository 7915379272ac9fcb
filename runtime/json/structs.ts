// The form of a struct, and of the arguments or the results of a call: an object with a key for each slot.
import { ERR } from '../../generated/errors.js';
import { isDictionary } from '../core/values/records.js';
import { isRecord } from '../core/values/schema.js';
import {
  checkBounds,
  readGiven,
  lengthOf,
  sizeLimitInUnion,
  type Slot,
  startingValueOf,
} from '../core/values/slots.js';
import { type Form, FREED, type JsonSchema, makeLazy, NoForm, type SchemaWriter } from './form.js';
import { suggest } from './suggest.js';
import { Walk } from './walk.js';

/** A slot with its form. It copies what each conversion reads of the slot. */
interface Member {
  readonly slot: Slot;
  readonly name: string;
  readonly ownOnly: boolean;
  readonly form: Form;
  readonly takesNull: boolean;
}

/** Gives the keywords that say what a slot is, beyond its type. */
export type Annotate = (slot: Slot) => JsonSchema | undefined;

/** Writes a default for a schema. One that has no JSON form is left out. */
export function describeDefault(form: Form, value: unknown): JsonSchema {
  if (value === undefined) return {};
  const walk = new Walk();
  walk.ignoresLimits = true;
  const data = form.write(value, walk);
  return walk.hasFailed ? {} : { default: data };
}

/** Writes the value of a field, where an object that has been freed becomes null. */
export function writeField(form: Form, value: unknown, walk: Walk): unknown {
  const data = form.write(value, walk);
  if (data !== FREED) return data;
  return form.kinds.includes('null')
    ? null
    : walk.refuse(ERR.NoMatchingObject, `its object has been freed, and ${form.name} cannot be null`);
}

/** Adds keywords to a schema. Draft 7 ignores whatever stands beside a reference. */
export function annotate(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  if (Object.keys(keywords).length === 0) return schema;
  return '$ref' in schema ? { allOf: [schema], ...keywords } : { ...schema, ...keywords };
}

function describeMembers(
  members: readonly Member[],
  writer: SchemaWriter,
  annotateSlot: Annotate,
): JsonSchema | NoForm {
  const properties: Record<string, JsonSchema> = {};
  for (const { slot, name, form } of members) {
    const schema = form.describe(writer);
    if (schema instanceof NoForm) return new NoForm(schema.typeName, [name, ...schema.path]);
    properties[name] = annotate(schema, { ...annotateSlot(slot), ...describeDefault(form, slot.rules.default) });
  }
  const required = members.filter(({ slot }) => !slot.optional).map(({ name }) => name);
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false };
}

/** Gives the value of a slot that was left out. That of a size is the length of its `buffer`. */
function fillIn({ slot }: Member, buffer: unknown, walk: Walk): unknown {
  walk.changed = true;
  if (slot.measures >= 0) return lengthOf(buffer) ?? 0;
  return slot.optional || walk.isSaved ? startingValueOf(slot) : walk.fail(ERR.NullArgs, slot.type, undefined);
}

function checkSize({ rules }: Slot, size: unknown, buffer: unknown, walk: Walk): void {
  if (!walk.hasFailed && !walk.ignoresLimits)
    checkBounds(size, 0, (rules.type.union ? sizeLimitInUnion : lengthOf)(buffer), walk);
}

export function makeSlotsForm(
  typeName: string,
  getSlots: () => readonly Slot[],
  findForm: (slot: Slot) => Form,
  annotateSlot: Annotate,
): Form {
  const getMembers = makeLazy(() =>
    getSlots().map((slot): Member => {
      const form = findForm(slot);
      return { slot, name: slot.name, ownOnly: slot.ownOnly, form, takesNull: form.kinds.includes('null') };
    }),
  );
  const fields = makeLazy(() => new Map(getMembers().map(({ name, form }) => [name, form])));
  const getByName = makeLazy(() => new Map(getMembers().map((member) => [member.name, member])));
  const getSizes = makeLazy(() => getMembers().filter(({ slot }) => slot.measures >= 0));

  /** Finds the member that a key of `data` stands for. An old name does so only if no other key does. */
  function findMember(data: object, key: string, walk: Walk): Member | undefined {
    const member = getByName().get(key);
    if (member || !walk.isSaved) return member;
    const renamed = getMembers().find(({ slot }) => slot.rules.was?.includes(key));
    const names = renamed ? [renamed.name, ...renamed.slot.rules.was!] : [];
    return names.find((name) => Object.hasOwn(data, name)) === key ? renamed : undefined;
  }

  /** Reads the keys that the data has, and returns how many of the members that was. */
  function readKeys(data: Record<string, unknown>, value: Record<string, unknown>, walk: Walk): number {
    const members = getMembers();
    let count = 0;
    for (const key in data) {
      const given = data[key];
      // Keys usually come in the members' order, and then need no search.
      const member = members[count]?.name === key ? members[count] : findMember(data, key, walk);
      if (!member && walk.ignoresUnknownKeys) {
        walk.strayKeys++;
        walk.changed = true;
        continue;
      }
      walk.path.push(key);
      if (!member) walk.refuse(ERR.Args, `${typeName} has no such key${suggest(key, [...getByName().keys()])}`);
      else if (given === null && !member.takesNull) walk.fail(ERR.NullArgs, member.slot.type, given);
      else if (given !== undefined) value[member.name] = member.form.read(given, walk);
      walk.path.pop();
      if (walk.hasFailed) break;
      if (given !== undefined) count++;
    }
    return count;
  }

  /** Fills in the members that the data lacks, except the sizes. */
  function fillInMissing(value: Record<string, unknown>, walk: Walk): void {
    for (const member of getMembers()) {
      if (walk.hasFailed || Object.hasOwn(value, member.name) || member.slot.measures >= 0) continue;
      walk.path.push(member.name);
      value[member.name] = fillIn(member, undefined, walk);
      walk.path.pop();
    }
  }

  /** Fills in and checks each size, once the buffer that it measures has been read. */
  function readSizes(value: Record<string, unknown>, walk: Walk): void {
    for (const member of getSizes()) {
      const measured = getMembers()[member.slot.measures]!;
      walk.path.push(member.name);
      if (readGiven(value, member.name) === undefined)
        value[member.name] = member.form.read(fillIn(member, value[measured.name], walk), walk);
      checkSize(measured.slot, value[member.name], value[measured.name], walk);
      walk.path.pop();
    }
  }

  function read(data: unknown, walk: Walk): unknown {
    if (!isDictionary(data) || Array.isArray(data)) return walk.fail(ERR.Args, typeName, data);
    const value = {};
    if (walk.mayDescend() && readKeys(data, value, walk) < getMembers().length) fillInMissing(value, walk);
    if (getSizes().length > 0 && !walk.hasFailed) readSizes(value, walk);
    return value;
  }

  /** Notes what JSON will not have of a value, so that a union prefers an option that keeps all of it. */
  function countLosses(value: object, walk: Walk): void {
    const lost = Object.keys(value).filter((key) => !fields().has(key) && readGiven(value, key) !== undefined);
    walk.strayKeys += lost.length;
    if (lost.length > 0 || !isDictionary(value)) walk.changed = true;
  }

  function write(value: unknown, walk: Walk): unknown {
    if (!isRecord(value)) return walk.fail(ERR.Args, typeName, value);
    const members = getMembers();
    const data: Record<string, unknown> = {};
    if (walk.mayDescend()) countLosses(value, walk);
    for (let index = 0; index < members.length && !walk.hasFailed; index++) {
      const member = members[index]!;
      const measured = members[member.slot.measures];
      const buffer = measured && (readGiven(value, measured.name) ?? measured.slot.rules.default);
      walk.path.push(member.name);
      let given = readGiven(value, member.name, member.ownOnly);
      if (given === undefined) given = fillIn(member, buffer, walk);
      if (!walk.hasFailed) data[member.name] = writeField(member.form, given, walk);
      if (measured) checkSize(measured.slot, given, buffer, walk);
      walk.path.pop();
    }
    return data;
  }

  return {
    name: typeName,
    kinds: ['object'],
    fields,
    read,
    write,
    describe: (writer) => describeMembers(getMembers(), writer, annotateSlot),
  };
}
