// Turns an object of arguments into the list that a method takes.
import type { Call } from '../definitions/descriptor.js';
import { shared } from '../shared.js';
import { show } from '../values/reader.js';

/** Names may come from outside the program, so only this many are remembered and warned of. */
const MOST_WARNINGS = 1000;
const warnings = /* @__PURE__ */ shared('unknownArguments', new Set<string>());

function warnOfUnknown({ name, params }: Call, key: string): void {
  if (params.some((param) => param.name === key)) return;
  const known = params.map((param) => param.name).join(', ') || 'none';
  const message = `${name} has no parameter ${show(key)}, so that argument is ignored. It takes: ${known}`;
  if (warnings.has(message) || warnings.size === MOST_WARNINGS) return;
  warnings.add(message);
  if (typeof globalThis.process?.emitWarning === 'function') process.emitWarning(message, 'ActionWarning');
  else console.warn(message);
}

/** Puts the arguments in the order of the parameters, and warns once of each key that names none. */
export function unpackArguments(call: Call, args: object): unknown[] {
  const { params } = call;
  let index = 0;
  // Keys usually come in the parameters' order, and then need no search.
  for (const key in args) if (key !== params[index++]?.name) warnOfUnknown(call, key);
  return call.valuesOf(args);
}
