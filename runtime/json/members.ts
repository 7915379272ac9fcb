// The forms of enums and flags, whose members go by name.
import { ERR } from '../../generated/errors.js';
import { show, type Type } from '../core/values/reader.js';
import type { Form } from './form.js';
import { suggest } from './suggest.js';
import type { Walk } from './walk.js';

type Members<Value> = readonly (readonly [name: string, value: Value])[];

/** Finds the value of the member that `data` names. In a snapshot it may be a name that the member had before. */
function findValue<Value>(
  { oldNames }: Type,
  byName: Map<string, Value>,
  data: unknown,
  walk: Walk,
): Value | undefined {
  const renamed = walk.isSaved ? oldNames?.find(([was]) => was === data) : undefined;
  return byName.get(renamed ? renamed[1] : (data as string));
}

function refuseMember({ name }: Type, names: Iterable<string>, data: unknown, walk: Walk): undefined {
  const hint = typeof data === 'string' ? suggest(data, [...names]) : '';
  return walk.refuse(ERR.Args, `expected a member of ${name}, got ${show(data)}${hint}`);
}

export function makeEnumForm(type: Type): Form {
  const members = (Object.entries(type.members!) as Members<number | string>).map(
    ([name, value]) => [typeof value === 'string' ? value : name, value] as const,
  );
  const byName = new Map(members);
  // Of several names for one value, the first is written.
  const byValue = new Map<unknown, string>(members.map(([name, value]) => [value, name] as const).reverse());
  const choices = [...byName.keys()];
  return {
    name: type.name,
    kinds: ['string'],
    choices,
    read: (data, walk) => findValue(type, byName, data, walk) ?? refuseMember(type, choices, data, walk),
    write: (value, walk) => byValue.get(type.read(value, walk)),
    describe: () => ({ type: 'string', enum: [...choices] }),
  };
}

const isOneBit = (bits: bigint): boolean => bits !== 0n && (bits & (bits - 1n)) === 0n;

/** Lists the bits that only members of several bits have. A value may hold one alone, so each goes by its number. */
function listUnnamedBits(members: Members<bigint>): Members<bigint> {
  const maskOf = (some: Members<bigint>): bigint => some.reduce((mask, [, bits]) => mask | bits, 0n);
  const unnamed = maskOf(members) & ~maskOf(members.filter(([, bits]) => isOneBit(bits)));
  const everyBit = Array.from({ length: 64 }, (_, position) => 1n << BigInt(position));
  return everyBit.filter((bit) => unnamed & bit).map((bit) => [String(bit), bit]);
}

export function makeFlagsForm(type: Type): Form {
  const members = Object.entries(type.members!).map(([name, bits]) => [name, BigInt(bits as number)] as const);
  // The order in which a value's bits are given names.
  const preferred = [
    ...members.filter(([, bits]) => isOneBit(bits)),
    ...members.filter(([, bits]) => !isOneBit(bits)),
    ...listUnnamedBits(members),
  ];
  const byName = new Map([...members, ...preferred]);
  const isWide = typeof type.zero() === 'bigint';
  return {
    name: type.name,
    kinds: ['array'],
    read(data, walk) {
      if (!Array.isArray(data)) return walk.fail(ERR.Args, `${type.name}, as a list of names`, data);
      let value = 0n;
      for (let index = 0; index < data.length && !walk.hasFailed; index++) {
        walk.path.push(index);
        value |=
          findValue(type, byName, data[index], walk) ?? refuseMember(type, byName.keys(), data[index], walk) ?? 0n;
        walk.path.pop();
      }
      return isWide ? value : Number(value);
    },
    write(given, walk) {
      const value = BigInt((type.read(given, walk) ?? 0) as number);
      const names: string[] = [];
      let left = value;
      for (const [name, bits] of preferred) {
        if ((bits & value) !== bits || (bits & left) === 0n) continue;
        names.push(name);
        left &= ~bits;
      }
      return names;
    },
    describe: () => ({ type: 'array', items: { type: 'string', enum: [...byName.keys()] } }),
  };
}
