import { quote } from '../../diagnostics/log.js';
import { LIMITS } from '../../model/limits.js';
import type { Action, Call, Class, Support } from '../../model/model.js';
import { allActions, allFields, allMethods, listLineage } from '../../model/queries.js';
import { isNull, type Node, type Scalar, type Span } from '../../model/tree.js';
import { findReference, findType, formatType } from '../../model/types.js';
import { type CLASS_KEYS, NOTE_KEYS } from '../schema/idl.js';
import {
  type Keyed,
  readBoolean,
  readList,
  readListOrMap,
  readNamed,
  readNamedPart,
  readRecord,
  readScalar,
  readText,
} from '../schema/read.js';
import { readMethod } from './calls.js';
import { checkOldNames, readSaving } from './saving.js';
import type { Scope, Warn } from './scope.js';
import { readFields } from './slots.js';

/** A class on its way through the checker. */
export interface ClassDraft {
  readonly definition: Class;
  readonly keys: Keyed<typeof CLASS_KEYS>;
  readonly warn: Warn;
  /** Whether the class's base or one of its actions is unknown, so that what the class lacks cannot be told. */
  incomplete?: boolean;
}

function readNote(scope: Scope, name: Scalar, node: Node | undefined): Pick<Support, 'note' | 'deprecated'> {
  if (node?.kind !== 'map') return { note: readText(scope.log, node)?.trim() ?? '', deprecated: undefined };
  const { doc, deprecated } = readNamedPart(
    scope.log,
    name,
    readRecord(scope.log, node, NOTE_KEYS, 'a listed action'),
    {},
  );
  return { note: doc, deprecated };
}

export function readClass(scope: Scope, draft: ClassDraft): void {
  const { log } = scope;
  const { definition, keys } = draft;
  const baseName = isNull(keys.extends) ? undefined : readScalar(log, keys.extends, 'the name of a class');
  const base = baseName && scope.findType(baseName.text, baseName);
  if (base?.kind === 'class') definition.base = base;
  else if (base)
    log.add('invalid-base', baseName, `${definition.name} cannot extend ${quote(baseName.text)}, which is not a class`);
  draft.incomplete = !!baseName && !definition.base;

  for (const { key, value } of readListOrMap(log, keys.actions, 'actions')) {
    const action = scope.findAction(key);
    const earlier = definition.actions.find((each) => each.action === action);
    if (!action) draft.incomplete = true;
    else if (earlier)
      log.add('duplicate-name', key, `${definition.name} lists ${action.name} twice`, {
        related: [earlier.at, 'it is first listed here'],
      });
    else definition.actions.push({ action, at: key, ...readNote(scope, key, value) });
  }
  definition.native = readBoolean(log, keys.native) ?? false;
  scope.noteFormat2(keys.native);
  readSaving(scope, definition, keys);
  definition.fields = readFields(scope, keys.fields);
  definition.methods = readNamed(log, keys.methods, 'methods').map((entry) => readMethod(scope, entry));
}

/** Cuts the link to a base that closes a cycle or lies too deep, so that every later walk up the bases ends. */
export function checkInheritance(scope: Scope, draft: ClassDraft): void {
  const { definition, keys } = draft;
  const chain = [definition];
  let { base } = definition;
  for (; base && !chain.includes(base) && chain.length <= LIMITS.nesting; base = base.base) chain.push(base);
  if (base === definition) {
    const cycle = [...chain, definition].map(({ name }) => name).join(' → ');
    scope.log.add('inheritance-cycle', keys.extends!, `${definition.name} extends itself (a cycle: ${cycle})`);
  } else if (chain.length > LIMITS.nesting) {
    scope.log.add('too-deep', keys.extends!, `${definition.name} is more than ${LIMITS.nesting} classes deep`);
  } else {
    return;
  }
  definition.base = undefined;
  draft.incomplete = true;
}

function findThreadingObstacle(call: Call): string | undefined {
  const { builtin, internal } = call as Partial<Action>;
  if (builtin) return 'the runtime carries it out';
  if (internal) return 'it is internal';
  for (const slot of [...call.params, ...call.results]) {
    const reference = findReference(slot.type);
    if (reference)
      return `${slot.name} holds a value of type ${formatType(reference)}, which cannot cross to another thread`;
  }
  return undefined;
}

function readThreaded(scope: Scope, { definition, keys }: ClassDraft, incomplete: boolean): void {
  const { log } = scope;
  for (const name of readList(log, keys.threaded, 'actions and methods')) {
    const calls = [...allMethods(definition), ...allActions(definition)];
    const call =
      calls.find((each) => each.name === name.text) ??
      calls.find((each) => each.name.toLowerCase() === name.text.toLowerCase());
    if (call) log.onReference?.(name, call);
    const obstacle = call && findThreadingObstacle(call);
    if (obstacle) log.add('not-threadable', name, `${call.name} cannot be threaded: ${obstacle}`);
    else if (call) definition.threaded.push(call);
    else if (!incomplete) {
      const hint =
        log.didYouMean(
          name.text,
          calls.map((each) => each.name),
        ) ?? 'list it under `actions` or `methods` too';
      log.add('unknown-action', name, `${definition.name} has no action or method ${quote(name.text)}`, { hint });
    }
  }
}

/** Warns that a threaded call does not see what an Init in C++ has opened. */
function checkNativeTwin({ definition, warn }: ClassDraft): void {
  const [call] = definition.threaded;
  const opener = listLineage(definition).find(
    ({ native, actions }) => native && actions.some(({ action }) => action.builtin && action.name === 'Init'),
  );
  if (!call || !opener) return;
  warn(
    'twin-lacks-init',
    definition.at,
    `a threaded ${call.name} runs on a twin, whose C++ object has not had ${opener.name}'s Init`,
    {
      hint: 'make the call `async: true`, which runs on the object itself, or silence this with `allow: [twin-lacks-init]`',
    },
  );
}

/**
 * Warns of a user's class or schema that stays on its thread. Users expect that of objects and functions, but not of
 * these.
 */
function checkLocalFields({ definition, warn }: ClassDraft): void {
  for (const field of definition.threaded.length > 0 ? allFields(definition) : []) {
    const local =
      !field.virtual &&
      findReference(field.type) &&
      findType(field.type, (each) => each.kind === 'external' && !!findReference(each));
    const at = definition.fields.includes(field) ? field.at : definition.at;
    if (local) {
      warn(
        'stays-on-thread',
        at,
        `${field.name} holds a value of type ${formatType(local)}, which a threaded call of ${definition.name} does not see`,
        {
          hint: 'use a struct, or silence this with `allow: [stays-on-thread]`',
        },
      );
    }
  }
}

function checkExpectations({ definition, warn }: ClassDraft): void {
  const actions = allActions(definition);
  const inherited = definition.base ? allActions(definition.base) : [];
  const hasField = (name: string): boolean =>
    allFields(definition).some((field) => field.name.toLowerCase() === name.toLowerCase());
  const warnOfMissing = (
    code: 'missing-action' | 'missing-field',
    action: Action,
    at: Span,
    names: readonly string[],
    what: string,
  ): void => {
    if (names.length === 0) return;
    const message = `${definition.name} lists ${action.name} but lacks the ${what}${names.length > 1 ? 's' : ''} ${names.join(' and ')}`;
    warn(code, at, message, { hint: `add what is missing, or silence this with \`allow: [${code}]\`` });
  };
  for (const { action, at } of definition.actions.filter((each) => !inherited.includes(each.action))) {
    const { expects } = action;
    warnOfMissing(
      'missing-action',
      action,
      at,
      expects.actions.filter((each) => !actions.includes(each)).map(({ name }) => name),
      'action',
    );
    warnOfMissing(
      'missing-field',
      action,
      at,
      expects.fields.filter((name) => !hasField(name)),
      'field',
    );
    if (expects.subscription) {
      warn('subscribe-instead', at, `${action.name} is meant to be subscribed to, not handled`, {
        hint: `use subscribeAction(object, AC.${action.name}, listener)`,
      });
    }
  }
}

/** Runs the checks that need each class's bases to be complete. */
export function completeClasses(scope: Scope, drafts: readonly ClassDraft[]): void {
  const classes = drafts.map(({ definition }) => definition);
  checkOldNames(scope, classes);
  for (const each of classes)
    if (each.fields.some(({ was }) => was)) checkOldNames(scope, each.fields, allFields(each));
  const incomplete = new Set(drafts.filter((draft) => draft.incomplete).map((draft) => draft.definition));
  for (const draft of drafts) {
    const isIncomplete = listLineage(draft.definition).some((each) => incomplete.has(each));
    readThreaded(scope, draft, isIncomplete);
    checkLocalFields(draft);
    checkNativeTwin(draft);
    if (!isIncomplete) checkExpectations(draft);
  }
}
