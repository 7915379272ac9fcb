// The table that tells dispatch, a layer below, how the standard actions of the lifecycle differ from the rest.
import type { ActionRules } from '../calls/rules.js';
import { performSetField } from '../calls/fields.js';
import { free, freeLater } from './free.js';
import { init } from './init.js';
import { performSignal } from './signals.js';

export const LIFECYCLE_RULES: Record<string, ActionRules> = {
  NewObject: { eachLevel: true },
  Init: { perform: ({ core, object }) => init(core, object), eachLevel: true, beforeInit: true },
  FreeWarning: { eachLevel: true },
  Free: { perform: ({ core }) => free(core), resume: freeLater, eachLevel: true, beforeInit: true, whileBusy: true },
  Signal: { perform: performSignal, whileBusy: true, overtakes: true },
  SetField: { perform: performSetField, beforeInit: true },
  GetKey: { beforeInit: true },
  SetKey: { beforeInit: true },
};
