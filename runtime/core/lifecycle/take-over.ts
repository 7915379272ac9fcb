// When a class's Init does not recognise its data, a registered sub-class may take the object over.
import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { findHandler, inheritsHandler, runOwnHandler } from '../calls/handlers.js';
import { doNothing } from '../calls/super.js';
import { BUILTIN } from '../definitions/actions.js';
import type { Level } from '../definitions/levels.js';
import type { Core } from '../objects/core.js';
import { shared } from '../shared.js';
import { construct } from './construct.js';
import { asksForSubClass } from './init.js';

type Properties = Map<PropertyKey, PropertyDescriptor>;
/** A property that was added, changed or removed. */
type Change = readonly [key: PropertyKey, from: PropertyDescriptor | undefined, to: PropertyDescriptor | undefined];

/** What each sub-class's constructors did to an object. They cannot run on it twice, as `#private` fields never go. */
const constructed = /* @__PURE__ */ shared(
  'constructed',
  new WeakMap<Core, Map<Level, { changes: Change[]; freeHandlers: Core['freeHandlers'] }>>(),
);

function readOwnProperties(object: object): Properties {
  // `$core` may be added at any time, and has to stay.
  const keys = Reflect.ownKeys(object).filter((key) => key !== '$core');
  return new Map(keys.map((key) => [key, Object.getOwnPropertyDescriptor(object, key)!]));
}

const isSame = (a: PropertyDescriptor | undefined, b: PropertyDescriptor | undefined): boolean =>
  !a === !b && Object.is(a?.value, b?.value) && a?.get === b?.get;

function listChangesSince(before: Properties, object: object): Change[] {
  const now = readOwnProperties(object);
  return [...new Set([...before.keys(), ...now.keys()])]
    .map((key): Change => [key, before.get(key), now.get(key)])
    .filter(([, from, to]) => !isSame(from, to));
}

function putProperty(object: object, key: PropertyKey, descriptor: PropertyDescriptor | undefined): void {
  if (descriptor) Object.defineProperty(object, key, descriptor);
  else Reflect.deleteProperty(object, key);
}

function changeLevel(core: Core, level: Level): void {
  core.setLevel(level);
  Object.setPrototypeOf(core.object, level.prototype);
}

/** Runs the constructors of the object's new level, or does again what they did the first time. */
function constructLevel(core: Core, before: Properties): void {
  const { object, level } = core;
  const earlier = constructed.get(core)?.get(level);
  if (earlier) {
    // A property that has been set to something else since then stays as it is now.
    for (const [key, from, to] of earlier.changes) if (isSame(from, before.get(key))) putProperty(object, key, to);
    core.freeHandlers = earlier.freeHandlers;
    return;
  }
  core.freeHandlers &&= new Map(core.freeHandlers);
  construct(level, core.args, core);
  const record = { changes: listChangesSince(before, object), freeHandlers: core.freeHandlers };
  constructed.set(core, (constructed.get(core) ?? new Map()).set(level, record));
}

/**
 * Makes an object an instance of `level`, which lies directly above its own, and runs `trial`. Undoes the change unless
 * `trial` returns true.
 */
function tryAsLevel(core: Core, level: Level, trial: (before: Properties) => boolean): boolean {
  const { object, level: original, freeHandlers } = core;
  const before = readOwnProperties(object);
  let kept = false;
  changeLevel(core, level);
  try {
    kept = trial(before);
    return kept;
  } finally {
    if (!kept) {
      // Deleting from the end keeps the object's fast layout.
      for (const [key, from] of listChangesSince(before, object).reverse()) putProperty(object, key, from);
      core.freeHandlers = freeHandlers;
      changeLevel(core, original);
    }
  }
}

const hasInit = (core: Core): boolean =>
  findHandler(core.level, BUILTIN.Init, core) !== doNothing && !inheritsHandler(core.level, BUILTIN.Init, core);

/**
 * Constructs the object as a candidate, and tells whether that has an Init of its own, which may be an arrow function.
 * One that has none takes no part in the search, so its constructor's exception does not count.
 */
function constructCandidate(core: Core, before: Properties): boolean {
  try {
    constructLevel(core, before);
  } catch (error) {
    if (hasInit(core)) throw error;
    return false;
  }
  core.level.lacksInit = !hasInit(core);
  return !core.level.lacksInit;
}

const mayHaveInit = ({ lacksInit, prototype }: Level): boolean =>
  !lacksInit || BUILTIN.Init.handlerOf(prototype) !== doNothing;

/** Offers the object to the candidates above its own level, until one accepts it or fails outright. */
export function searchSubClasses(candidates: readonly Level[], core: Core, object: ActionObject): ERR {
  const original = core.level;
  /** The answer of each level's Init, so that a level that several candidates share is asked once. */
  const answers = new Map<Level, ERR>();
  let error: ERR = ERR.NoSupport;

  function ask(level: Level): ERR {
    const { reason } = core;
    core.resetReason();
    const answer = runOwnHandler(level, BUILTIN.Init, core, object);
    // A class that declines without a word leaves the last reason that was given.
    if (asksForSubClass(answer) && reason && !core.reason) core.setReason(reason);
    answers.set(level, answer);
    return answer;
  }

  const climb = ([level, ...above]: Level[]): boolean =>
    !level ||
    tryAsLevel(core, level, (before) => {
      const isCandidate = above.length === 0;
      if (!isCandidate) constructLevel(core, before);
      // Without an Init of its own, a class has no way to recognise anything.
      if (isCandidate && !constructCandidate(core, before)) error = ERR.NoSupport;
      else error = answers.get(level) ?? ask(level);
      return (error === ERR.Okay || (!isCandidate && asksForSubClass(error))) && climb(above);
    });

  for (const candidate of candidates) {
    if (candidate === original || !candidate.chain.includes(original) || !mayHaveInit(candidate)) continue;
    if (climb(candidate.chain.slice(original.chain.length)) || !asksForSubClass(error)) return error;
  }
  return ERR.NoSupport;
}
