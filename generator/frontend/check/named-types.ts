// The sections `types`, `callbacks` and `constants`.
import { quote } from '../../diagnostics/log.js';
import { LIMITS } from '../../model/limits.js';
import type { Alias, Callback, Constant, External, IdlFile, Type } from '../../model/model.js';
import { type Entry, isNull, type Node } from '../../model/tree.js';
import { builtin, formatType, holds, isNumeric, optionsOf } from '../../model/types.js';
import { CALLBACK_KEYS, CONSTANT_KEYS, NAMED_TYPE_KEYS } from '../schema/idl.js';
import { type Keyed, readBoolean, readNamedPart, readRecord, readScalar } from '../schema/read.js';
import { readLimits } from './limits.js';
import type { Scope } from './scope.js';
import { readSlots } from './slots.js';
import { checkUnionsLater, markNullableAliases, readType, readWrittenType } from './type-expression.js';
import { readLiteral } from './values.js';

type NamedKeys = Keyed<typeof NAMED_TYPE_KEYS>;

/** A declaration that has its name, and the keys that are still to be read. */
export interface Draft<T, Keys> {
  readonly declaration: T;
  readonly keys: Keys;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function draftExternal({ log }: Scope, { key, value }: Entry, keys: NamedKeys, file: IdlFile): External {
  const form = keys.class ? 'class' : 'schema';
  const name = readScalar(log, keys[form], 'a name');
  const from = readScalar(log, keys.from, 'a package or a path');
  const other = keys.type ?? keys.min ?? keys.max ?? keys.pattern ?? (keys.class && keys.schema);
  if (other)
    log.add('invalid-option', other, `${key.text} is a ${form} of your own, and can say nothing more`, {
      hint: 'remove this',
    });
  // A global may lie in a namespace, as Intl.Locale does.
  const steps = from ? [name?.text ?? ''] : (name?.text ?? '').split('.');
  if (!steps.every((step) => IDENTIFIER.test(step))) {
    log.add('invalid-name', name ?? key, `expected the name of a ${form}, found ${quote(name?.text ?? '')}`, {
      hint: 'give the name that it is exported under, or `default`',
    });
  } else if (form === 'schema' && !from) {
    log.add('missing-key', key, `the schema of ${key.text} has no \`from\``, {
      hint: 'write, for example, from: ./src/schemas.js',
    });
  }
  return readNamedPart(log, key, keys, {
    kind: 'external' as const,
    file,
    body: value,
    form,
    exported: name?.text ?? '',
    from,
  } as const);
}

export function draftNamedType(scope: Scope, entry: Entry, file: IdlFile): Draft<Alias | External, NamedKeys> {
  const { log } = scope;
  const { key, value } = entry;
  const keys: NamedKeys =
    value.kind === 'map' ? readRecord(log, value, NAMED_TYPE_KEYS, 'a named type') : { type: value };
  if (keys.class || keys.schema) return { declaration: draftExternal(scope, entry, keys, file), keys };
  if (keys.from)
    log.add('invalid-option', keys.from, '`from` goes with `class` or `schema`', { hint: 'name what it exports' });
  return {
    declaration: readNamedPart(log, key, keys, {
      kind: 'alias' as const,
      file,
      body: value,
      type: builtin('any'),
    }),
    keys,
  };
}

function readTarget(scope: Scope, { name, at }: Alias | Constant, node: Node | undefined): Type {
  if (node && !(node.kind === 'scalar' && node.text === '')) return readWrittenType(scope, node);
  scope.log.add('missing-key', at, `${quote(name)} has no type`, { hint: 'write, for example, type: int32' });
  return scope.createBrokenType();
}

/**
 * Reads what each named type stands for, and cuts the circles and long chains, so that every later look through one
 * ends.
 */
export function readAliases(scope: Scope, drafts: readonly Draft<Alias, NamedKeys>[]): void {
  for (const { declaration, keys } of drafts) declaration.type = readTarget(scope, declaration, keys.type);

  const heights = new Map<Alias, number>();
  const open: Alias[] = [];
  const checkHeight = (alias: Alias): number => {
    if (heights.has(alias)) return heights.get(alias)!;
    const inner = optionsOf(alias.type).filter((each) => each.kind === 'alias');
    open.push(alias);
    const start = inner.find((each) => open.includes(each));
    let height = start ? 0 : 1;
    for (const each of start ? [] : inner)
      height = Math.max(height, open.length < LIMITS.nesting ? checkHeight(each) + 1 : Infinity);
    if (start) {
      const members = [...open.slice(open.indexOf(start)), start];
      const cycle = members.map(({ name }) => name).join(' → ');
      const isUnion = members.some(({ type }) => optionsOf(type).length > 1);
      const fault = isUnion ? 'has itself as an option' : 'is only itself';
      scope.log.add('circular-type', alias.at, `${start.name} ${fault} (a cycle: ${cycle})`, {
        hint: `a type may contain itself inside a list, a Record or a struct, as in ${start.name}[]`,
      });
    } else if (height > LIMITS.nesting) {
      scope.log.add('too-deep', alias.at, `named types stand for each other more than ${LIMITS.nesting} levels deep`);
    }
    const isSound = !start && height <= LIMITS.nesting;
    // The types that the alias stands for are complete, so this shows whether it takes null. A package's aliases have
    // been through this already.
    if (alias.file.library === scope.library)
      alias.type = isSound ? markNullableAliases(alias.type) : scope.createBrokenType();
    open.pop();
    heights.set(alias, isSound ? height : 0);
    return heights.get(alias)!;
  };
  for (const { declaration } of drafts) checkHeight(declaration);
  for (const { declaration } of drafts) declaration.type = markNullableAliases(declaration.type);
}

/**
 * Reads a named type's limits, and has its unions checked later. It must run after the constants are read, as a limit
 * may name a constant, whose own type may be a named one.
 */
export function completeAlias(scope: Scope, { declaration, keys }: Draft<Alias, NamedKeys>): void {
  if (scope.isBroken(declaration)) return;
  readLimits(scope, declaration, keys);
  checkUnionsLater(scope, declaration.type, keys.type!);
}

export function draftCallback(
  { log }: Scope,
  { key, value }: Entry,
  file: IdlFile,
): Draft<Callback, Keyed<typeof CALLBACK_KEYS>> {
  const keys = readRecord(log, value, CALLBACK_KEYS, 'a callback');
  const rest = { kind: 'callback' as const, file, body: value, params: [], returns: undefined };
  return {
    declaration: readNamedPart(log, key, keys, { ...rest, async: readBoolean(log, keys.async) ?? false }),
    keys,
  };
}

export function readCallback(scope: Scope, { declaration, keys }: ReturnType<typeof draftCallback>): void {
  declaration.params = readSlots(scope, keys.params, "callback's parameter");
  const isVoid = isNull(keys.returns) || (keys.returns?.kind === 'scalar' && keys.returns.text === 'void');
  if (!isVoid) declaration.returns = readType(scope, keys.returns!);
}

export function draftConstant(
  { log }: Scope,
  { key, value }: Entry,
  file: IdlFile,
): Draft<Constant, Keyed<typeof CONSTANT_KEYS>> {
  const keys = readRecord(log, value, CONSTANT_KEYS, 'a constant', `write ${key.text}: { type: int32, value: 1 }`);
  const rest = { kind: 'constant' as const, file, body: value, type: builtin('any'), value: 0 };
  return { declaration: readNamedPart(log, key, keys, rest), keys };
}

export function readConstant(scope: Scope, { declaration, keys }: ReturnType<typeof draftConstant>): void {
  const { log } = scope;
  // A body of any other kind has been reported.
  if (declaration.body.kind !== 'map' && !isNull(declaration.body)) return;
  const type = markNullableAliases(readTarget(scope, declaration, keys.type));
  declaration.type = type;
  if (scope.isBroken(type)) return;
  if (!isNumeric(type) && !holds(type, 'text', 'boolean')) {
    log.add('invalid-type', keys.type!, `a constant is a number, a string or a boolean, not ${formatType(type)}`, {
      hint: 'for a set of values, use an enum',
    });
  } else if (!keys.value) {
    log.add('missing-key', declaration.at, `${quote(declaration.name)} has no value`, { hint: 'add `value`' });
  } else {
    const node = keys.value;
    const before = log.list.length;
    declaration.value = readLiteral(log, node, type) ?? 0;
    // The value is read again later, when a named type has its limits.
    if (log.list.length === before) scope.later.push(() => readLiteral(log, node, type));
  }
}
