import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import { toSignedRange, toUnsignedRange } from '../../model/builtins.js';
import type { Enum, Member } from '../../model/model.js';
import { isNull, type Node, type Scalar } from '../../model/tree.js';
import { type ENUM_KEYS, type FLAGS_KEYS, MEMBER_KEYS } from '../schema/idl.js';
import { readInteger } from '../schema/numbers.js';
import {
  checkName,
  type Keyed,
  readChoice,
  readListOrMap,
  readNamedPart,
  readRecord,
  readScalar,
} from '../schema/read.js';
import { checkOldNames, readSaving } from './saving.js';
import type { Scope } from './scope.js';

const WIDEN = 'add `bits: 64` for flags of up to 64 bits';

/** Reads the number that is written for a member of a numeric enum or of flags. */
function readMemberValue(log: DiagnosticLog, type: Enum, name: Scalar, node: Node | undefined): bigint | undefined {
  if (!node || isNull(node)) {
    return log.add('missing-key', name, `the member ${quote(name.text)} has no value`, {
      hint: 'give it a number, or write the members as a list',
    });
  }
  if (type.kind === 'enum') return readInteger(log, node, [toSignedRange(32n)[0], toUnsignedRange(32n)[1]], 'an enum');
  if (type.wide) return readInteger(log, node, toUnsignedRange(64n), '64-bit flags');
  const isNegative = node.kind === 'scalar' && node.text.startsWith('-');
  return readInteger(log, node, toUnsignedRange(32n), '32-bit flags', isNegative ? undefined : WIDEN);
}

function readMember(scope: Scope, type: Enum, name: Scalar, node: Node): Member {
  const { log } = scope;
  const keys: Keyed<typeof MEMBER_KEYS> =
    node.kind === 'map' ? readRecord(log, node, MEMBER_KEYS, 'a member') : { value: node };
  const meaning = type.textual
    ? { value: 0n, text: readScalar(log, keys.value, 'text')?.text ?? name.text }
    : { value: readMemberValue(log, type, name, keys.value) ?? 0n };
  const member = readNamedPart(log, name, keys, meaning);
  readSaving(scope, member, keys);
  return member;
}

/** Fills in the members of an enum or of flags. */
export function readMembers(
  scope: Scope,
  type: Enum,
  body: Node,
  keys: Keyed<typeof ENUM_KEYS & typeof FLAGS_KEYS>,
): void {
  const { log } = scope;
  type.textual = readChoice(log, keys.type, ['string']) === 'string';
  const width =
    keys.bits?.kind === 'scalar' && Number(keys.bits.text)
      ? { ...keys.bits, text: String(Number(keys.bits.text)) }
      : keys.bits;
  type.wide = readChoice(log, width, ['32', '64']) === '64';
  const reported = log.list.length;
  const byName = new Map<string, Member>();
  for (const [index, { key, value }] of readListOrMap(log, keys.values, 'members').entries()) {
    if (!checkName(log, key)) continue;
    const earlier = byName.get(key.text);
    const bits = type.wide ? 64 : 32;
    if (earlier) {
      log.add('duplicate-name', key, `${type.name} has the member ${quote(key.text)} twice`, {
        related: [earlier.at, 'the first is here'],
      });
    } else if (value || type.textual) {
      byName.set(key.text, readMember(scope, type, key, value ?? key));
    } else {
      if (type.kind === 'flags' && index === bits)
        log.add('out-of-range', key, `${type.name} has more than ${bits} flags`, {
          hint: type.wide ? 'split it' : WIDEN,
        });
      const number = type.kind === 'enum' ? BigInt(index) : 1n << BigInt(Math.min(index, bits));
      byName.set(key.text, readNamedPart(log, key, {}, { value: number }));
    }
  }
  type.members = [...byName.values()];
  checkOldNames(scope, type.members);
  // A body of the wrong kind, or one with only unknown keys, has been reported already.
  const explained =
    log.list.length > reported ||
    (!keys.values && !isNull(body) && !(body.kind === 'map' && body.entries.length === Object.keys(keys).length));
  if (type.members.length === 0 && !explained) {
    log.add('missing-key', type.at, `${type.name} has no members`, {
      hint: 'list them, as in `values: [FIRST, SECOND]`',
    });
  }
}
