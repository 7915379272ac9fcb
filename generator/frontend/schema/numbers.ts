import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import type { Range } from '../../model/builtins.js';
import type { Node } from '../../model/tree.js';

const INTEGER = /^([-+]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/i;
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
/** The longest text that is read as a number: more than any type can hold, and short enough to convert at once. */
const LONGEST = 400;

const digitsOf = (text: string): string =>
  /^[-+]?[\d.]/.test(text) && text.length <= LONGEST ? text.replaceAll('_', '') : '';

export const looksNumeric = (text: string): boolean => INTEGER.test(digitsOf(text)) || DECIMAL.test(digitsOf(text));

/**
 * Returns the exact value of a decimal such as `1.5e18`, if it is whole. A double would round it, or round a fraction
 * away.
 */
function toWholeNumber(text: string): bigint | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(digitsOf(text)) ?? [];
  const digits = BigInt(sign + whole + fraction);
  if (digits === 0n) return 0n;
  const shift = Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : undefined;
}

/** Reads a number: an integer exactly, as a bigint, and a decimal or `-0` as a double. */
export function readNumber(log: DiagnosticLog, node: Node): number | bigint | undefined {
  if (node.kind !== 'scalar') return log.add('wrong-kind', node, `expected a number, found a ${node.kind}`);
  const digits = digitsOf(node.text);
  const [, sign, magnitude] = INTEGER.exec(digits) ?? [];
  if (magnitude && /^0+[1-7][0-7]+$/.test(magnitude)) {
    const hint = `write ${BigInt(magnitude)} for decimal, or 0o${BigInt(magnitude)} for octal`;
    return log.add('invalid-value', node, `${node.text} is octal in YAML 1.1 and decimal in YAML 1.2`, { hint });
  }
  if (magnitude) {
    const value = BigInt(magnitude);
    if (sign !== '-') return value;
    return value === 0n ? -0 : -value;
  }
  if (DECIMAL.test(digits) && Number(digits) === 0 && /^[^e]*[1-9]/i.test(digits))
    return log.add('out-of-range', node, `${node.text} is too small for a double, and would become 0`);
  if (DECIMAL.test(digits) && Number.isFinite(Number(digits))) return Number(digits);
  return log.add('invalid-value', node, `expected a finite number, found ${quote(node.text)}`, {
    hint: 'write the number itself, as 12, 0xff or 0b11: operators are not evaluated',
  });
}

export function readInteger(
  log: DiagnosticLog,
  node: Node,
  [min, max]: Range,
  what: string,
  hint?: string,
): bigint | undefined {
  const read = readNumber(log, node);
  if (read === undefined || node.kind !== 'scalar') return undefined;
  let number: bigint | undefined;
  if (typeof read === 'bigint') number = read;
  else number = read === 0 ? 0n : toWholeNumber(node.text);
  if (number === undefined)
    return log.add('invalid-value', node, `expected a whole number for ${what}, found ${node.text}`);
  if (number >= min && number <= max) return number;
  return log.add('out-of-range', node, `${number} does not fit ${what}, which runs from ${min} to ${max}`, {
    hint,
  });
}
