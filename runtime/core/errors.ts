import { ERR } from '../../generated/errors.js';
import { shared } from './shared.js';

/** Why the runtime refused a call or an assignment. */
export interface Violation {
  readonly code: ERR;
  readonly message: string;
}

/**
 * An error with an `ERR` code. It is thrown where there is no way to return the code, as by `create` or a property
 * assignment.
 */
export class ActionError extends Error {
  override name = 'ActionError';
  readonly code: ERR;

  constructor(code: ERR, message?: string, options?: { cause?: unknown }) {
    super(message ? `${message} (${errorName(code)})` : errorName(code), options);
    this.code = code;
  }
}

// @ts-expect-error -- The class of the first copy of this release takes the place of this one.
ActionError = shared('ActionError', ActionError);

/** Returns the name of an `ERR` code. Where several names share a number, it is the first one declared. */
export function errorName(code: number): string {
  return Object.entries(ERR).find(([, value]) => value === code)?.[0] ?? `Unknown(${code})`;
}

/** Returns an error's message without the name of its code. */
export function reasonOf({ code, message }: ActionError): string {
  const ending = ` (${errorName(code)})`;
  return message.endsWith(ending) ? message.slice(0, -ending.length) : message;
}

const listeners = /* @__PURE__ */ shared('violationListeners', new Set<(violation: Violation) => void>());

/** Calls `listener` for every call or assignment that the runtime refuses. Returns the function that stops it. */
export function onViolation(listener: (violation: Violation) => void): () => void {
  const own = (violation: Violation): void => listener(violation);
  listeners.add(own);
  return () => {
    listeners.delete(own);
  };
}

/** Tells the `onViolation` listeners of a refusal, and returns the violation. */
export function reportViolation(code: ERR, message: string): Violation {
  const violation = { code, message };
  if (listeners.size > 0) for (const listener of [...listeners]) listener(violation);
  return violation;
}

/** Runs `work` and keeps its exception for `rethrow`, so that what follows still gets its turn. */
export function attempt<T>(thrown: unknown[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    thrown.push(error);
    return undefined;
  }
}

/** Throws a single exception as it is, and several as one `AggregateError`. */
export function rethrow(thrown: readonly unknown[]): void {
  const [first] = thrown;
  if (thrown.length === 1) throw first;
  if (thrown.length > 1)
    throw new AggregateError(thrown, `${(first as Error | null)?.message} (and ${thrown.length - 1} more)`);
}
