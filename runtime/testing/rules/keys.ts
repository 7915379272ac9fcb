import { ERR } from '../../../generated/errors.js';
import { keyOf } from '../data.js';
import type { Probe, Rules } from '../probe.js';
import { demand, exemptRule, expectCode, expectEqual, expectOkay, assumeOkay } from '../verdicts.js';

const toOtherCase = (key: string): string => (key === key.toUpperCase() ? key.toLowerCase() : key.toUpperCase());

/** Stores `value` under the probe's key, and returns the key. */
function storeValue(probe: Probe, value: string): string {
  probe.needs('GetKey', 'SetKey');
  assumeOkay(
    probe.object.acSetKey(keyOf(probe), value),
    `SetKey('${keyOf(probe)}'), which the \`key\` option can change,`,
  );
  return keyOf(probe);
}

function expectKey({ object }: Probe, key: string, expected: string, size?: number): void {
  const call = `GetKey('${key}'${size === undefined ? '' : `, ${size}`})`;
  const result = object.acGetKey(key, size);
  expectOkay(result, call);
  expectEqual(result[1], expected, call);
}

function needsCaseless({ options }: Probe): void {
  if (options.caseSensitiveKeys) exemptRule('the keys are case-sensitive');
}

export const KEY_RULES: Rules = {
  SetKey: {
    stores: ['GetKey finds what SetKey stored.', (probe) => expectKey(probe, storeValue(probe, 'Größe 1'), 'Größe 1')],
    'stores-long': [
      'A long value is stored whole, or refused.',
      (probe) => {
        for (const value of [300, 70_000].map((length) => 'abcdefg'.repeat(length / 7)))
          expectKey(probe, storeValue(probe, value), value);
      },
    ],
    'stores-empty': ['An empty value is a value.', (probe) => expectKey(probe, storeValue(probe, ''), '')],
    overwrites: [
      'A second SetKey replaces the value.',
      (probe) => {
        const key = storeValue(probe, 'first');
        expectOkay(probe.object.acSetKey(key, 'second'), 'a second SetKey');
        expectKey(probe, key, 'second');
        expectKey(probe, storeValue(probe, 'a'), 'a');
      },
    ],
    'ignores-case': [
      'A key in another case is the same key.',
      (probe) => {
        needsCaseless(probe);
        const key = storeValue(probe, 'first');
        expectOkay(probe.object.acSetKey(toOtherCase(key), 'second'), `SetKey('${toOtherCase(key)}')`);
        expectKey(probe, key, 'second');
      },
    ],
    'keeps-other-keys': [
      'Setting one key leaves the others alone.',
      (probe) => {
        const key = storeValue(probe, 'first');
        assumeOkay(probe.object.acSetKey(`${key}2`, 'second'), `SetKey('${key}2')`);
        expectKey(probe, key, 'first');
        expectKey(probe, `${key}2`, 'second');
      },
    ],
  },

  GetKey: {
    'ignores-case': [
      'GetKey finds a key in any case.',
      (probe) => {
        needsCaseless(probe);
        const key = storeValue(probe, 'value');
        for (const spelling of [key.toUpperCase(), key.toLowerCase()]) expectKey(probe, spelling, 'value');
      },
    ],
    'missing-is-unsupported': [
      'A key that does not exist gives UnsupportedField.',
      ({ object }) => {
        for (const key of ['NoSuchContractKey', 'constructor'])
          expectCode(object.acGetKey(key), ERR.UnsupportedField, `GetKey('${key}')`);
      },
    ],
    clips: [
      'A value that does not fit in Size, with its NUL, is cut short and Okay.',
      (probe) => {
        const key = storeValue(probe, 'abcdef');
        for (const size of [4, 1, 6, 7, 8]) expectKey(probe, key, 'abcdef'.slice(0, size - 1), size);
      },
    ],
    'clips-whole-characters': [
      'Size counts UTF-8 bytes, and a cut falls between characters.',
      (probe) => {
        const key = storeValue(probe, 'aé😀');
        for (const [size, expected] of [
          [3, 'a'],
          [4, 'aé'],
          [7, 'aé'],
        ] as const)
          expectKey(probe, key, expected, size);
      },
    ],
    'changes-nothing': [
      'GetKey can be repeated.',
      (probe) => {
        const key = storeValue(probe, 'value');
        assumeOkay(probe.object.acGetKey(key), 'GetKey');
        probe.object.acGetKey(key, 2);
        demand(probe.object.acGetKey(key)[1] === 'value', 'reading the key changed it');
      },
    ],
  },
};
