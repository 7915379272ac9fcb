import { ERR } from '../../../generated/errors.js';
import type { ActionObject } from '../authoring/action-object.js';
import { checkState } from '../calls/admission.js';
import { runOwnHandler } from '../calls/handlers.js';
import { BUILTIN } from '../definitions/actions.js';
import { announce, BUSY, type Core, NOT_READY } from '../objects/core.js';
import { shared } from '../shared.js';

/** Whether an Init's code asks for a sub-class to take the object over. */
export const asksForSubClass = (error: ERR): boolean => error === ERR.NoSupport || error === ERR.UseSubClass;

type Search = (core: Core, object: ActionObject) => ERR;

/** The search for a sub-class, which `allowTakeOver` installs. Until then there is none to find. */
const hooks = shared<{ search: Search }>('init', { search: () => ERR.NoSupport });

export function setSubClassSearch(given: Search): void {
  hooks.search = given;
}

function initLevels(core: Core, object: ActionObject): ERR {
  const top = core.level;
  for (const level of top.chain) {
    core.resetReason();
    const error = runOwnHandler(level, BUILTIN.Init, core, object);
    if (level === top && asksForSubClass(error)) return hooks.search(core, object);
    if (error !== ERR.Okay && error !== ERR.UseSubClass) return error;
  }
  return ERR.Okay;
}

function runInitHandlers(core: Core, object: ActionObject): ERR {
  core.phase = 'init';
  core.state &= ~NOT_READY;
  try {
    return initLevels(core, object);
  } finally {
    core.phase = undefined;
    core.state |= NOT_READY;
  }
}

export function init(core: Core, object: ActionObject): ERR {
  if (core.state & BUSY) return checkState(BUILTIN.Init, core)!.code;
  if (core.phase && !core.initialised) return ERR.InUse;
  const outer = core.start();
  try {
    if (core.initialised) return ERR.Okay;
    const error = core.level.supports(BUILTIN.Init) ? runInitHandlers(core, object) : ERR.Okay;
    if (error === ERR.Okay) {
      core.initialised = true;
      core.state &= ~NOT_READY;
      core.resetReason();
      core.watcher?.noteInit();
    }
    announce(BUILTIN.Init, core, error);
    return error;
  } finally {
    core.frame = outer;
  }
}
