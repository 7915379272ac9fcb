import { ERR } from '../../generated/errors.js';
import type { Call } from '../calls/descriptor.js';
import { ownHandler, runLevel } from '../calls/handlers.js';
import { standard } from '../calls/registry.js';
import { announce } from '../calls/subscriptions.js';
import { tryAs } from './adoption.js';
import { type ClassRecord, registered } from './classes.js';
import { type Core, UNINITIALISED } from './core.js';

const passesOn = (error: ERR): boolean => error === ERR.NoSupport || error === ERR.UseSubClass;

/** Offers the object to the registered classes below its own, until one accepts it or fails outright. */
function searchSubClasses(Init: Call, core: Core): ERR {
  const original = core.class;
  /** A level that several candidates share is asked once. */
  const answers = new Map<ClassRecord, ERR>();
  let error: ERR = ERR.NoSupport;

  const descend = ([level, ...below]: ClassRecord[]): boolean =>
    !level ||
    tryAs(core, level, () => {
      error = answers.get(level) ?? runLevel(level, Init, core);
      answers.set(level, error);
      return (error === ERR.Okay || (below.length > 0 && passesOn(error))) && descend(below);
    });

  for (const candidate of [...registered.values()]) {
    // Without an Init of its own, a class has no way to recognise anything.
    if (candidate === original || !candidate.levels.includes(original) || !ownHandler(candidate, Init)) continue;
    if (descend(candidate.levels.slice(original.levels.length)) || !passesOn(error)) return error;
  }
  return ERR.NoSupport;
}

function initLevels(Init: Call, core: Core): ERR {
  const record = core.class;
  for (const level of record.levels) {
    const error = runLevel(level, Init, core);
    if (level === record && passesOn(error)) return searchSubClasses(Init, core);
    if (error !== ERR.Okay && error !== ERR.UseSubClass) return error;
  }
  return ERR.Okay;
}

export function init(core: Core): ERR {
  if (!(core.state & UNINITIALISED)) return ERR.Okay;
  if (core.phase) return ERR.InUse;
  const Init = standard('Init');
  return core.run(() => {
    let error: ERR;
    core.phase = 'init';
    try {
      error = initLevels(Init, core);
    } finally {
      core.phase = undefined;
    }
    if (error === ERR.Okay) core.state &= ~UNINITIALISED;
    announce(Init, core, error);
    return error;
  });
}
