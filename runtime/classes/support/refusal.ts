// A helper that cannot go on throws a Refusal, which its handler turns into a code and a reason.
import { type ActionObject, ERR } from 'actiongen/runtime';

export class Refusal extends Error {
  readonly code: ERR;

  constructor(code: ERR, reason: string) {
    super(reason);
    this.code = code;
  }
}

export function refuse(code: ERR, reason: string): never {
  throw new Refusal(code, reason);
}

/** Runs `work`, and returns its result or the Refusal that it threw. */
export function catchRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Runs the body of one of `object`'s handlers, and passes a refusal to its `$fail`. */
export function runHandlerBody(object: ActionObject, work: () => ERR | void): ERR {
  const outcome = catchRefusal(work);
  return outcome instanceof Refusal ? object['$fail'](outcome.code, outcome.message) : (outcome ?? ERR.Okay);
}

/** Refuses the content of a file, at an offset in its text. */
export function refuseText(path: string, text: string, offset: number, why: string): never {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return refuse(ERR.InvalidData, `${path}:${lines.length}:${lines.at(-1)!.length + 1}: ${why}`);
}
