import { fromJson, jsonSchema, standardJson, toJson } from 'actiongen/json';
import Ajv7 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../../support/arbitraries.js';
import { generate } from '../../../support/in-process.js';
import { damage, makeRandomTypes } from '../../../support/random-types.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 1);
const { types, idl } = makeRandomTypes(80 * RUNS);
const generated = await generate(idl);
const samples = types.map(({ name, spelling, values }) => ({
  type: generated[name],
  spelling,
  values: fc.sample(values, { seed: SEED, numRuns: 20 }),
}));
const AJV = { 'draft-2020-12': Ajv2020, 'draft-07': Ajv7 };
const compilers = Object.entries(AJV).map(([target, Ajv]) => {
  const ajv = new Ajv({ strict: true, ownProperties: true, code: { optimize: false } });
  return [target, (type) => ajv.compile(jsonSchema(type, { target }))];
});

test('fromJson gives back the value that toJson was given', () => {
  for (const { type, spelling, values } of samples)
    expect(
      values.map((value) => fromJson(type, toJson(type, value))),
      spelling,
    ).toEqual(values);
});

test('a value comes back through the text of JSON too', () => {
  const throughText = (type, value) => fromJson(type, JSON.parse(JSON.stringify(toJson(type, value))));
  for (const { type, spelling, values } of samples)
    expect(
      values.map((value) => throughText(type, value)),
      spelling,
    ).toEqual(values);
});

/** Of what docs/json.md lists as beyond JSON Schema, this data can hold only a string of many digits, or a number past float32. */
const isBeyondSchema = (data) => /"-?\d{19,20}"|e\+(?:3[89]|[4-9]\d|\d{3})/.test(JSON.stringify(data));

test.each(compilers)('strict Ajv for %s agrees with fromJson, on sound and on damaged data', (_, compile) => {
  const choices = fc.sample(fc.noBias(fc.tuple(fc.nat(), fc.nat())), { seed: SEED, numRuns: 997 });
  const verdicts = { true: 0, false: 0 };
  let next = 0;
  for (const { type, spelling, values } of samples) {
    const [accepts, { validate }] = [compile(type), standardJson(type)['~standard']];
    const sound = values.map((value) => toJson(type, value));
    const damaged = [...sound, ...sound].map((data) => damage(data, choices[next++ % choices.length]));
    const disagreements = [...sound, ...damaged].filter((data) => {
      const { issues } = validate(data);
      verdicts[!issues]++;
      return accepts(data) !== !issues && !(issues && isBeyondSchema(data));
    });
    expect(disagreements, spelling).toEqual([]);
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(samples.length * 10);
});
