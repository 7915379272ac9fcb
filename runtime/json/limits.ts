// `min`, `max` and `pattern`, in a conversion and in a schema.
import { ERR } from '../../generated/errors.js';
import { checkBounds } from '../core/values/slots.js';
import type { JsonSchema, Limits } from './form.js';
import type { Walk } from './walk.js';

export const NO_LIMITS: Limits = { patterns: [] };

interface Added {
  readonly min?: number | bigint | undefined;
  readonly max?: number | bigint | undefined;
  readonly pattern?: RegExp | undefined;
}

/** Gives the limits that a value keeps to if it keeps to both of these. */
export function narrowLimits(limits: Limits, { min, max, pattern }: Added): Limits {
  if (min === undefined && max === undefined && !pattern) return limits;
  return {
    min: min === undefined || (limits.min ?? min) > min ? limits.min : min,
    max: max === undefined || (limits.max ?? max) < max ? limits.max : max,
    patterns: pattern ? [...limits.patterns, pattern] : limits.patterns,
  };
}

/** Reports a value that breaks a limit, and gives it back. The length comes first, as that bounds the time that a pattern takes. */
export function checkLimits<T>(value: T, limits: Limits, walk: Walk): T {
  if (limits === NO_LIMITS || walk.hasFailed) return value;
  checkBounds(value, limits.min, limits.max, walk);
  const broken = walk.hasFailed ? undefined : limits.patterns.find((pattern) => !pattern.test(value as string));
  if (broken) walk.fail(ERR.Args, `text that matches /${broken.source}/`, value);
  if (walk.hasFailed && walk.ignoresLimits) {
    walk.issues.length = 0;
    // A union then prefers an option whose limits the value keeps to.
    walk.changed = true;
  }
  return value;
}

/** Gives the keywords for `min` and `max`, under the two names that a JSON type has for them. */
export function describeBounds({ min, max }: Limits, minKey: string, maxKey: string): JsonSchema {
  return { ...(min !== undefined && { [minKey]: Number(min) }), ...(max !== undefined && { [maxKey]: Number(max) }) };
}
