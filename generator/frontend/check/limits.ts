// Reads `min`, `max` and `pattern`, of a slot or of a named type.
import { quote } from '../../diagnostics/log.js';
import { toUnsignedRange } from '../../model/builtins.js';
import type { Limits, Named, Type } from '../../model/model.js';
import { isNull, type Node } from '../../model/tree.js';
import {
  formatType,
  hasLength,
  holds,
  isBigInt,
  isNumeric,
  leavesOf,
  nonNullable,
  rangeOf,
  isRounding,
  roundTo,
} from '../../model/types.js';
import { NAME } from '../schema/idl.js';
import { readInteger, readNumber } from '../schema/numbers.js';
import { type Keyed, readText } from '../schema/read.js';
import type { Scope } from './scope.js';

function readBound(scope: Scope, whole: Type, written: Node | undefined): number | bigint | undefined {
  const { log } = scope;
  if (!written || isNull(written)) return undefined;
  const options = leavesOf(whole);
  if (options.some((option) => !hasLength(option) && !isNumeric(option)))
    return log.add(
      'invalid-option',
      written,
      `min and max apply to numbers, strings, lists and bytes, not to ${formatType(whole)}`,
    );
  const resolved = scope.resolveConstants(written);
  const node = (resolved.kind === 'scalar' && resolved.standsFor) || resolved;
  if (node.kind === 'scalar' && NAME.test(node.text)) {
    return log.add('invalid-value', node, `expected a number, found ${quote(node.text)}`, {
      hint: log.didYouMean(node.text, scope.listConstantNames()) ?? 'write the number, or name a number of `constants`',
    });
  }
  if (node.kind === 'scalar' && node.constant) log.onReference?.(node, node.constant);
  const type = nonNullable(whole);
  const range = options.every(hasLength) ? toUnsignedRange(32n) : rangeOf(type);
  const what = rangeOf(type) ? formatType(type) : 'a length';
  const bound = range ? readInteger(log, node, range, what) : readNumber(log, node);
  if (bound === undefined || isBigInt(type)) return bound;
  if (typeof bound === 'bigint' && !Number.isSafeInteger(Number(bound)) && options.some(isBigInt)) return bound;
  // A value is compared once it is rounded, so a `max` of 0.1 has to be rounded too. As a limit, -0 is 0.
  const number = roundTo(type, Number(bound)) || 0;
  if (Number.isFinite(number)) return number;
  return log.add('out-of-range', node, `the number is too large for a ${isRounding(type) ? 'float32' : 'double'}`);
}

function readPattern({ log }: Scope, type: Type, node: Node | undefined): string | undefined {
  const pattern = readText(log, node);
  if (pattern === undefined || !node) return undefined;
  if (!holds(nonNullable(type), 'text')) {
    return log.add('invalid-option', node, `a pattern applies to a string, not to ${formatType(type)}`, {
      hint: 'for the strings in a list or a union, give the pattern to a named type under `types`',
    });
  }
  if (/^\/\^.*\/[a-z]*$/s.test(pattern))
    return log.add('invalid-pattern', node, `${quote(pattern)} matches nothing`, {
      hint: 'write it without slashes and flags',
    });
  try {
    new RegExp(pattern, 'u').test('');
    return pattern;
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1)!;
    return log.add('invalid-pattern', node, `${quote(pattern)} is not a regular expression: ${reason.toLowerCase()}`, {
      hint: 'write it without slashes, in single quotes; with the u flag, only a character that has a meaning may be escaped',
    });
  }
}

/** Fills in the limits of `holder`, and returns whether any value can keep to them. */
export function readLimits(
  scope: Scope,
  holder: Named & Limits & { readonly type: Type },
  keys: Keyed<Limits>,
): boolean {
  scope.noteFormat2(keys.pattern);
  holder.min = readBound(scope, holder.type, keys.min);
  holder.max = readBound(scope, holder.type, keys.max);
  holder.pattern = readPattern(scope, holder.type, keys.pattern);
  if (holder.min === undefined || holder.max === undefined || holder.min <= holder.max) return true;
  scope.log.add('invalid-option', keys.max!, `the max of ${holder.name} is below its min`);
  return false;
}
