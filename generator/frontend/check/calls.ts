import { quote } from '../../diagnostics/log.js';
import type { Action, Call, IdlFile, Shortcut, Slot, Value } from '../../model/model.js';
import { deriveId, MAX_ID, toMemberName } from '../../model/names.js';
import { errorEnumOf } from '../../model/queries.js';
import { type Entry, isNull, type Node, type Scalar } from '../../model/tree.js';
import { nonNullable } from '../../model/types.js';
import { ACTION_KEYS, EXPECTS_KEYS, METHOD_KEYS, NOTE_KEYS } from '../schema/idl.js';
import { readInteger } from '../schema/numbers.js';
import {
  type Keyed,
  readBoolean,
  readEntries,
  readList,
  readListOrMap,
  readNamed,
  readNamedPart,
  readRecord,
  readText,
} from '../schema/read.js';
import type { Scope } from './scope.js';
import { readKey, readSlots } from './slots.js';
import { findSlot, readSlotValue } from './values.js';

/** The keys of a standard action. Only the standard definitions can say that the runtime carries an action out. */
const STANDARD_ACTION_KEYS = { ...ACTION_KEYS, builtin: {} };

function readErrors(scope: Scope, node: Node | undefined): Call['errors'] {
  const { log } = scope;
  return readListOrMap(log, node, 'error codes').map(({ key, value }) => {
    const codes = errorEnumOf(scope.library).members;
    const code = codes.find(({ name }) => name === key.text);
    if (code) log.onReference?.(key, code);
    else
      log.add('unknown-member', key, `ERR has no member ${quote(key.text)}`, {
        hint: log.didYouMean(
          key.text,
          codes.map(({ name }) => name),
        ),
      });
    return { name: key.text, doc: readText(log, value)?.trim() ?? code?.doc ?? '' };
  });
}

/**
 * Reads what actions and methods have in common. `sign` is that of the id: a method's is negative, whichever way it is
 * written.
 */
function readCall(scope: Scope, name: Scalar, keys: Keyed<typeof METHOD_KEYS>, sign: 1 | -1): Call {
  const { log } = scope;
  const most = BigInt(MAX_ID);
  const least = sign > 0 ? 1n : -most;
  const written = keys.id && !isNull(keys.id) ? readInteger(log, keys.id, [least, most], 'an id') : undefined;
  if (written === 0n) log.add('out-of-range', keys.id!, 'an id cannot be 0', { hint: 'count from 1, or leave it out' });
  return readNamedPart(log, name, keys, {
    id: sign * (Math.abs(Number(written)) || deriveId(name.text)),
    key: readKey(scope, name.text, keys.as),
    params: readSlots(scope, keys.params, 'parameter'),
    results: readSlots(scope, keys.results, 'result'),
    errors: readErrors(scope, keys.errors),
    async: readBoolean(log, keys.async) ?? false,
  });
}

export function readMethod(scope: Scope, { key, value }: Entry): Call {
  return readCall(scope, key, readRecord(scope.log, value, METHOD_KEYS, 'a method'), -1);
}

function readShortcut(scope: Scope, { key: name, value: body }: Entry, params: readonly Slot[]): Shortcut {
  const { log } = scope;
  const notes: Record<string, Node> = {};
  const fixed = new Map<Slot, Value>();
  for (const { key, value } of readEntries(log, body, 'a map from parameters to values')) {
    if (Object.hasOwn(NOTE_KEYS, key.text) && !params.some((param) => param.name === key.text)) {
      notes[key.text] = value;
      continue;
    }
    const param = findSlot(log, key, params, 'parameter');
    if (!param || scope.isBroken(nonNullable(param.type))) continue;
    scope.later.push(() => {
      const read = readSlotValue(log, scope.resolveConstants(value), param);
      if (read) fixed.set(param, read);
    });
  }
  return readNamedPart(log, name, notes, { key: toMemberName(name.text), fixed });
}

export function readAction(scope: Scope, { key, value }: Entry, file: IdlFile): Action {
  const { log } = scope;
  const keys: Keyed<typeof STANDARD_ACTION_KEYS> = readRecord(
    log,
    value,
    scope.isStandard ? STANDARD_ACTION_KEYS : ACTION_KEYS,
    'an action',
  );
  const call = readCall(scope, key, keys, 1);
  const expects = readRecord(log, keys.expects, EXPECTS_KEYS, '`expects`');
  const action: Action = Object.assign(call, {
    kind: 'action' as const,
    file,
    body: value,
    internal: readBoolean(log, keys.internal) ?? false,
    builtin: readBoolean(log, keys.builtin) ?? false,
    shortcuts: readNamed(log, keys.shortcuts, 'fixed arguments').map((entry) =>
      readShortcut(scope, entry, call.params),
    ),
    expects: {
      actions: [],
      fields: readList(log, expects.fields, 'fields').map(({ text }) => text),
      subscription: readBoolean(log, expects.subscription) ?? false,
    },
  });
  if (action.internal && action.shortcuts[0]) {
    log.add(
      'invalid-option',
      action.shortcuts[0].at,
      `${action.name} is internal, so it has no stub to take a shortcut to`,
    );
  }
  scope.later.push(() => {
    const names = readList(log, expects.actions, 'actions');
    action.expects.actions = names.flatMap((name) => scope.findAction(name) ?? []);
  });
  return action;
}
