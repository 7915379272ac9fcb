// A base from another package may have gained a member since its sub-class was built, so the checker's rule that no two
// members share a name is applied again when the class is defined.
import { ERR } from '../../../generated/errors.js';
import type { Call } from '../definitions/descriptor.js';
import type { Field } from '../definitions/fields.js';
import { type Definition, lineageOf, nameClass } from '../definitions/levels.js';
import { ActionError } from '../errors.js';

/** Lists what takes up each name and id on an object. */
function listClaims({ fields, members }: Definition): [claim: string, holder: Call | Field][] {
  const claims = fields.map((field): [string, Call | Field] => [`member ${field.property}`, field]);
  for (const [member, call] of Object.entries(members))
    claims.push(
      [`member ${member}`, call],
      [`handler ${call.handlerName}`, call],
      [`id ${Math.abs(call.id)} for ${call.id < 0 ? 'a method' : 'an action'}`, call],
    );
  return claims;
}

const isAction = (holder: Call | Field): holder is Call => 'id' in holder && holder.id > 0;

/**
 * Throws if a class needs a name that its base has too. The exception is an action of a reference class, as some gained
 * theirs after a release. Returns those actions, which the class then does not support.
 */
export function findHiddenActions(own: Definition): Call[] {
  const claims = new Map(listClaims(own));
  const hidden: Call[] = [];
  for (const base of lineageOf(own.declaredBase)) {
    if (base.package !== undefined && base.package === own.package) continue;
    for (const [claim, rival] of listClaims(base)) {
      const holder = claims.get(claim);
      if (!holder || holder === rival) continue;
      if (isAction(rival) && isAction(holder) && rival.identity === holder.identity) continue;
      if (isAction(rival) && base.package === 'actiongen') hidden.push(rival);
      else refuseClash(own, base, claim);
    }
  }
  return hidden;
}

function refuseClash(own: Definition, base: Definition, claim: string): never {
  throw new ActionError(
    ERR.AlreadyDefined,
    `${nameClass(own.name, own.package)} and its base ${nameClass(base.name, base.package)} both have the ${claim}. Change that of ${own.name}, and build its package again`,
  );
}
