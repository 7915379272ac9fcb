// Compares constants, callbacks, and users' classes and schemas.
import type { Callback, Constant, External, Type } from '../../model/model.js';
import { formatLiteral } from '../../model/types.js';
import type { Changes } from './changes.js';
import { haveSameType } from './meanings.js';

export function compareConstant(changes: Changes, earlier: Constant, now: Constant): void {
  const was = formatLiteral(earlier.value);
  const is = formatLiteral(now.value);
  if (typeof earlier.value !== typeof now.value)
    changes.add(
      'changed-type',
      now,
      earlier,
      `${now.name} has changed from a ${typeof earlier.value} to a ${typeof now.value}`,
    );
  else if (was !== is) changes.add('changed-value', now, earlier, `${now.name} has changed from ${was} to ${is}`);
}

/**
 * Describes a user's class or schema by its name and its package. What is behind the name cannot be seen, and a file of
 * the project's may move, so neither counts.
 */
function originOf({ form, exported, from }: External): string {
  const place = from?.text.startsWith('.') ? 'the project' : from?.text;
  return place ? `the ${form} ${exported} of ${place}` : `the global ${form} ${exported}`;
}

export function compareExternal(changes: Changes, earlier: External, now: External): void {
  const was = originOf(earlier);
  const is = originOf(now);
  if (was !== is) changes.add('changed-type', now, earlier, `${now.name} has changed from ${was} to ${is}`);
}

const isSame = (a: Type | undefined, b: Type | undefined, { moves }: Changes): boolean =>
  a && b ? haveSameType({ type: a }, { type: b }, moves) : a === b;

/**
 * Compares two versions of a callback. Callers write the function and implementers call it, so it is the implementers
 * who owe a new parameter. Parameters' names play no part.
 */
export function compareCallback(changes: Changes, earlier: Callback, now: Callback): void {
  if (earlier.async !== now.async)
    changes.add('changed-async', now, earlier, `${now.name} is ${now.async ? 'now' : 'no longer'} async`);
  if (!isSame(earlier.returns, now.returns, changes))
    changes.add('changed-type', now, earlier, `${now.name} returns another type`);
  earlier.params.forEach((slot, index) => {
    const match = now.params[index];
    const what = `the parameter ${slot.name} of ${now.name}`;
    if (!match) changes.of(slot).add('removed-member', now, slot, `${what} is gone`);
    else if (!isSame(slot.type, match.type, changes))
      changes.of(slot).add('changed-type', match, slot, `${what} has another type`);
  });
  for (const slot of now.params.slice(earlier.params.length))
    changes
      .of(slot)
      .add('added-parameter', slot, undefined, `the parameter ${slot.name} of ${now.name} is new, and has to be given`);
}
