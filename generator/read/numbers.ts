import { type Findings, quote } from '../diagnostics/findings.js';
import type { Range } from '../model/types.js';
import type { Node } from '../tree.js';

const INTEGER = /^([-+]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/i;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** Longer than any number that a type can hold, and short enough to convert at once. */
const LONGEST = 400;

const digitsOf = (text: string): string =>
  /^[-+]?[\d.]/.test(text) && text.length <= LONGEST ? text.replaceAll('_', '') : '';

export const looksNumeric = (text: string): boolean => INTEGER.test(digitsOf(text)) || DECIMAL.test(digitsOf(text));

/** A whole number exactly, as a bigint; any other as a double. */
export function readNumber(findings: Findings, node: Node): number | bigint | undefined {
  if (node.kind !== 'scalar') return findings.add('wrong-kind', node, `expected a number, found a ${node.kind}`);
  const digits = digitsOf(node.text);
  const [, sign, magnitude] = INTEGER.exec(digits) ?? [];
  if (magnitude && /^0+[1-7][0-7]+$/.test(magnitude)) {
    const hint = `write ${BigInt(magnitude)} for decimal, or 0o${BigInt(magnitude)} for octal`;
    return findings.add('invalid-value', node, `${node.text} is octal in YAML 1.1 and decimal in YAML 1.2`, { hint });
  }
  if (magnitude) return sign === '-' ? -BigInt(magnitude) : BigInt(magnitude);
  if (DECIMAL.test(digits) && Number.isFinite(Number(digits))) return Number(digits);
  return findings.add('invalid-value', node, `expected a finite number, found ${quote(node.text)}`, {
    hint: 'write the number itself, as 12, 0xff or 0b11: names and operators are not evaluated',
  });
}

export function readInteger(
  findings: Findings,
  node: Node,
  [min, max]: Range,
  what: string,
  hint?: string,
): bigint | undefined {
  const number = readNumber(findings, node);
  if (number === undefined) return undefined;
  if (typeof number === 'number' && !Number.isSafeInteger(number)) {
    return findings.add('invalid-value', node, `expected a whole number for ${what}, found ${number}`);
  }
  if (number >= min && number <= max) return BigInt(number);
  return findings.add('out-of-range', node, `${number} does not fit ${what}, which runs from ${min} to ${max}`, {
    hint,
  });
}
