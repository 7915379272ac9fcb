import { ERR } from '../../../generated/errors.js';
import type { ActionObject, Constructor } from '../../core/authoring/action-object.js';
import { assign } from '../../core/calls/fields.js';
import { newObject } from '../../core/lifecycle/new-object.js';
import { findLiveCore } from '../../core/objects/core.js';
import { getObject } from '../../core/objects/reflection.js';
import type { Rules } from '../probe.js';
import { shortenText, demand, fingerprint, assumeOkay, skip } from '../verdicts.js';

export const LIFE_RULES: Rules = {
  Init: {
    validates: [
      'Init fails for an object that is wrongly configured.',
      async (probe) => {
        const args = findLiveCore(probe.object)!.args;
        for (const fields of probe.options.badFields ?? skip('it needs the `badFields` option')) {
          const [error, made] = newObject<ActionObject>(probe.object.constructor as Constructor, { args });
          assumeOkay(error, 'NewObject');
          const { object } = await probe.another(made!);
          for (const [name, value] of Object.entries(fields)) assign(object, name, value);
          demand(object.init() !== ERR.Okay, `Init was Okay with ${shortenText(fingerprint(fields))}`);
        }
      },
    ],
  },

  Free: {
    'frees-when-idle': [
      'An object that is doing nothing does not object to Free.',
      (probe) => {
        if (probe.supports('Deactivate')) probe.object.acDeactivate();
        probe.object.free();
        demand(!getObject(probe.object.uid), 'the object is still alive after Free');
      },
    ],
  },
};
