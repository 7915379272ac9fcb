import { quote } from '../diagnostics/findings.js';
import type { Field, Slot } from '../model/model.js';
import { memberName } from '../model/names.js';
import {
  hasLength,
  isBuiltin,
  isNumeric,
  nonNullable,
  nullable,
  optionsOf,
  rangeOf,
  RANGES,
  spell,
  startsAsNull,
} from '../model/types.js';
import { readInteger, readNumber } from '../read/numbers.js';
import {
  checkName,
  type Keyed,
  readBoolean,
  readChoice,
  readNamed,
  readNamedPart,
  readRecord,
  readScalar,
} from '../read/read.js';
import { ACCESS, FIELD_KEYS, PARAM_KEYS, RESULT_KEYS } from '../schema/idl.js';
import { type Entry, isNull, type Node } from '../tree.js';
import type { Scope } from './scope.js';
import { readType } from './type-expression.js';
import { findSlot, readSlotValue } from './values.js';

type SlotKeys = Keyed<typeof PARAM_KEYS & typeof FIELD_KEYS>;

const ROLES = {
  parameter: PARAM_KEYS,
  result: RESULT_KEYS,
  'struct field': PARAM_KEYS,
  field: FIELD_KEYS,
};
type Role = keyof typeof ROLES;

/** The TypeScript name: `as`, or else the IDL name with its leading capitals lowered. */
export function readKey(scope: Scope, name: string, as: Node | undefined): string {
  const given = readScalar(scope.findings, as, 'a name');
  return given && checkName(scope.findings, given) ? given.text : memberName(name);
}

function readBound(scope: Scope, slot: Slot, node: Node | undefined): number | bigint | undefined {
  const { findings } = scope;
  if (!node || isNull(node)) return undefined;
  const options = optionsOf(slot.type);
  if (options.some((option) => !hasLength(option) && !isNumeric(option))) {
    return findings.add(
      'invalid-option',
      node,
      `min and max apply to numbers, strings, lists and bytes, not to ${spell(slot.type)}`,
    );
  }
  const type = nonNullable(slot.type);
  const range = options.every(hasLength) ? RANGES.uint32 : rangeOf(type);
  const bound = range
    ? readInteger(findings, node, range, rangeOf(type) ? spell(type) : 'a length')
    : readNumber(findings, node);
  if (bound === undefined || isBuiltin(type, 'int64')) return bound;
  const isWide = typeof bound === 'bigint' && !Number.isSafeInteger(Number(bound));
  if (isWide && options.some((option) => isBuiltin(option, 'int64'))) return bound;
  // As a limit, -0 is 0.
  return Number.isFinite(Number(bound))
    ? Number(bound) || 0
    : findings.add('out-of-range', node, 'the number is too large for a double');
}

function readSlot(scope: Scope, { key: name, value }: Entry, role: Role): [Slot, SlotKeys] {
  const { findings } = scope;
  const keys: SlotKeys = value.kind === 'map' ? readRecord(findings, value, ROLES[role], `a ${role}`) : { type: value };
  const isMissing = !keys.type || (keys.type.kind === 'scalar' && keys.type.text === '');
  if (isMissing)
    findings.add('missing-key', name, `the ${role} ${quote(name.text)} has no type`, {
      hint: `write, for example, ${name.text}: int32`,
    });
  const written = keys.type && !isMissing ? readType(scope, keys.type) : scope.brokenType();
  const type = role !== 'parameter' && startsAsNull(written) ? nullable(written) : written;
  const slot: Slot = readNamedPart(findings, name, keys, { key: readKey(scope, name.text, keys.as), type });
  if (scope.broken.has(written)) return [slot, keys];

  slot.min = readBound(scope, slot, keys.min);
  slot.max = readBound(scope, slot, keys.max);
  if (slot.min !== undefined && slot.max !== undefined && slot.min > slot.max) {
    findings.add('invalid-option', keys.max!, `the max of ${slot.name} is below its min`);
  } else if (keys.default) {
    const node = keys.default;
    scope.later.push(() => (slot.default = readSlotValue(findings, node, slot)));
  }
  return [slot, keys];
}

function linkSize(scope: Scope, slot: Slot, keys: SlotKeys, siblings: readonly Slot[], role: Role): void {
  const { findings } = scope;
  const name = readScalar(findings, keys.sizeOf, 'a name');
  const buffer = name && findSlot(findings, name, siblings, role);
  if (!buffer || [slot, buffer].some(({ type }) => scope.broken.has(nonNullable(type)))) return;
  if (!rangeOf(slot.type))
    findings.add('invalid-option', name, `sizeOf needs an integer type, and ${slot.name} is ${spell(slot.type)}`);
  else if (!optionsOf(buffer.type).some(hasLength))
    findings.add('invalid-option', name, `${buffer.name} is ${spell(buffer.type)}, which has no length`);
  else if (keys.default)
    findings.add('invalid-option', keys.default, `${slot.name} already defaults to the length of ${buffer.name}`, {
      hint: 'remove the default',
    });
  else slot.sizeOf = buffer;
}

/** Reads parameters, results or a struct's fields. */
export function readSlots(scope: Scope, node: Node | undefined, role: Exclude<Role, 'field'>): Slot[] {
  const read = readNamed(scope.findings, node, 'types').map((entry) => readSlot(scope, entry, role));
  const slots = read.map(([slot]) => slot);
  const byKey = new Map<string, Slot>();
  for (const [slot, keys] of read) {
    linkSize(scope, slot, keys, slots, role);
    const earlier = byKey.get(slot.key);
    if (!earlier) byKey.set(slot.key, slot);
    else {
      scope.findings.add(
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
  const { findings } = scope;
  return readNamed(findings, node, 'types').map((entry) => {
    const [slot, keys] = readSlot(scope, entry, 'field');
    const virtual = readBoolean(findings, keys.virtual) ?? false;
    if (virtual && keys.default) {
      findings.add('invalid-option', keys.default, `${slot.name} is virtual, so it has no storage to take a default`, {
        hint: "give the value in the class's getter",
      });
    }
    return Object.assign(slot, { access: readChoice(findings, keys.access, ACCESS) ?? 'readwrite', virtual });
  });
}
