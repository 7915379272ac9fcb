import { quote } from '../../diagnostics/log.js';
import type { Field, Literal, Slot, Type } from '../../model/model.js';
import { toMemberName } from '../../model/names.js';
import { type Entry, type Node, type Scalar } from '../../model/tree.js';
import {
  builtin,
  formatType,
  hasLength,
  unalias,
  leavesOf,
  nonNullable,
  nullable,
  rangeOf,
  startsAsNull,
} from '../../model/types.js';
import { ACCESS, CALLBACK_PARAM_KEYS, FIELD_KEYS, PARAM_KEYS, RESULT_KEYS, STRUCT_FIELD_KEYS } from '../schema/idl.js';
import {
  checkName,
  type Keyed,
  readBoolean,
  readChoice,
  readNamed,
  readNamedPart,
  readRecord,
  readScalar,
} from '../schema/read.js';
import { readLimits } from './limits.js';
import { checkOldNames, readSaving } from './saving.js';
import type { Scope } from './scope.js';
import { readType } from './type-expression.js';
import { findSlot, readLiteral, readSlotValue } from './values.js';

type SlotKeys = Keyed<typeof STRUCT_FIELD_KEYS & typeof FIELD_KEYS>;

const ROLES = {
  parameter: PARAM_KEYS,
  result: RESULT_KEYS,
  'struct field': STRUCT_FIELD_KEYS,
  "callback's parameter": CALLBACK_PARAM_KEYS,
  field: FIELD_KEYS,
};
type Role = keyof typeof ROLES;

/** Reads a member's TypeScript name: `as`, or else the IDL name with its leading capitals lowered. */
export function readKey(scope: Scope, name: string, as: Node | undefined): string {
  const given = readScalar(scope.log, as, 'a name');
  return given && checkName(scope.log, given) ? given.text : toMemberName(name);
}

const isEmpty = (node: Node | undefined): boolean => !node || (node.kind === 'scalar' && node.text === '');

/**
 * Warns of an unquoted word that names a constant but was read as text. A constant's name stands only for a number, and
 * only where no text would do.
 */
function warnIfConstant(scope: Scope, node: Node, value: Literal | undefined): void {
  if (node.kind !== 'scalar' || !node.plain || value !== node.text || !scope.listConstantNames().includes(value))
    return;
  scope.log.add('constant-as-text', node, `this is the text ${quote(value)}, not the value of that constant`, {
    hint: 'put it in quotes if that is meant; a constant stands only for a number, under a `type` that takes no text',
  });
}

function readDefault(scope: Scope, slot: Slot, node: Node): void {
  slot.default = readSlotValue(scope.log, scope.resolveConstants(node), slot);
  if (slot.default?.kind === 'literal') warnIfConstant(scope, node, slot.default.value);
}

const NOT_FINITE = /^(?:[-+]?\.inf|\.nan)$/i;

/**
 * Reads the type of a `const` field, which has one value. The `type` key is needed only for a member of an enum, or a
 * bigint.
 */
function readConstType(scope: Scope, node: Node, keys: SlotKeys): Type {
  const { log } = scope;
  scope.noteFormat2(true);
  const other = keys.default ?? keys.min ?? keys.max ?? keys.pattern ?? keys.sizeOf;
  if (other)
    log.add('invalid-option', other, 'a `const` field has one value, and no default or limits', {
      hint: 'remove this',
    });
  const type = isEmpty(keys.type) ? builtin('any') : readType(scope, keys.type!);
  const value = scope.isBroken(type) ? undefined : readLiteral(log, scope.resolveConstants(node), type);
  warnIfConstant(scope, node, value);
  if (isEmpty(keys.type) && node.kind === 'scalar' && node.plain && NOT_FINITE.test(node.text))
    log.add('invalid-value', node, `a \`const\` number is finite, not ${node.text}`, {
      hint: 'put it in quotes if the text is meant',
    });
  if (value === undefined) return scope.createBrokenType();
  const target = unalias(type);
  const members = target.kind === 'enum' && !target.textual ? target.members : [];
  return { kind: 'const', value, member: members.find(({ name }) => node.kind === 'scalar' && name === node.text) };
}

function readSlotType(scope: Scope, name: Scalar, keys: SlotKeys, role: Role): Type {
  if (keys.const) return readConstType(scope, keys.const, keys);
  if (!isEmpty(keys.type)) return readType(scope, keys.type!);
  scope.log.add('missing-key', name, `the ${role} ${quote(name.text)} has no type`, {
    hint: `write, for example, ${name.text}: int32`,
  });
  return scope.createBrokenType();
}

function readSlot(scope: Scope, { key: name, value }: Entry, role: Role): [Slot, SlotKeys] {
  const { log } = scope;
  const keys: SlotKeys = value.kind === 'map' ? readRecord(log, value, ROLES[role], `a ${role}`) : { type: value };
  const written = readSlotType(scope, name, keys, role);
  const type = !role.endsWith('parameter') && startsAsNull(written) ? nullable(written) : written;
  const slot: Slot = readNamedPart(log, name, keys, { key: readKey(scope, name.text, keys.as), type });
  readSaving(scope, slot, keys);
  const node = keys.default;
  if (!scope.isBroken(written) && !keys.const && readLimits(scope, slot, keys) && node)
    scope.later.push(() => readDefault(scope, slot, node));
  return [slot, keys];
}

function linkSize(scope: Scope, slot: Slot, keys: SlotKeys, siblings: readonly Slot[], role: Role): void {
  const { log } = scope;
  const name = readScalar(log, keys.sizeOf, 'a name');
  const buffer = name && findSlot(log, name, siblings, role);
  if (!buffer || [slot, buffer].some(({ type }) => scope.isBroken(nonNullable(type)))) return;
  if (!rangeOf(slot.type))
    log.add('invalid-option', name, `sizeOf needs an integer type, and ${slot.name} is ${formatType(slot.type)}`);
  else if (!leavesOf(buffer.type).some(hasLength))
    log.add('invalid-option', name, `${buffer.name} is ${formatType(buffer.type)}, which has no length`);
  else if (keys.default)
    log.add('invalid-option', keys.default, `${slot.name} already defaults to the length of ${buffer.name}`, {
      hint: 'remove the default',
    });
  else slot.sizeOf = buffer;
}

/** Reads parameters, results or a struct's fields. */
export function readSlots(scope: Scope, node: Node | undefined, role: Exclude<Role, 'field'>): Slot[] {
  const read = readNamed(scope.log, node, 'types').map((entry) => readSlot(scope, entry, role));
  const slots = read.map(([slot]) => slot);
  checkOldNames(scope, slots);
  const byKey = new Map<string, Slot>();
  for (const [slot, keys] of read) {
    linkSize(scope, slot, keys, slots, role);
    const earlier = byKey.get(slot.key);
    if (!earlier) byKey.set(slot.key, slot);
    else {
      scope.log.add(
        'name-clash',
        slot.at,
        `${quote(slot.name)} and ${quote(earlier.name)} both become ${quote(slot.key)}`,
        {
          related: [earlier.at, `${quote(earlier.name)} is here`],
          hint: 'rename one, or give it another TypeScript name with `as`',
        },
      );
    }
  }
  return slots;
}

export function readFields(scope: Scope, node: Node | undefined): Field[] {
  const { log } = scope;
  return readNamed(log, node, 'types').map((entry) => {
    const [slot, keys] = readSlot(scope, entry, 'field');
    const virtual = readBoolean(log, keys.virtual) ?? false;
    if (virtual && keys.default) {
      log.add('invalid-option', keys.default, `${slot.name} is virtual, so it has no storage to take a default`, {
        hint: "give the value in the class's getter",
      });
    }
    return Object.assign(slot, { access: readChoice(log, keys.access, ACCESS) ?? 'readwrite', virtual });
  });
}
