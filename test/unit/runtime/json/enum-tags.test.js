// A `const` field that is a member of an enum goes by its name, as any other member does.
import { fromJson, jsonSchema, toJson } from 'actiongen/json';
import { ActionObject } from 'actiongen/runtime';
import { restore, snapshot } from 'actiongen/state';
import { expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';

const load = (values, add = 'ADD') =>
  generate(`
enums: { Op: { values: ${values} } }
structs:
  Add: { fields: { Op: { type: Op, const: ${add} }, N: int32 } }
  Del: { fields: { Op: { type: Op, const: DEL }, N: int32 } }
types: { Step: Add | Del }
classes: { Log: { fields: { Last: { type: Step, default: { Op: DEL, N: 7 } } } } }`);

const { LogMixin, Op, Step } = await load('[ADD, DEL]');
const Log = LogMixin(ActionObject);

test('in JSON and in its schema', () => {
  expect([toJson(Step, { op: Op.DEL, n: 1 }), fromJson(Step, { op: 'DEL', n: 1 })]).toEqual([
    { op: 'DEL', n: 1 },
    { op: Op.DEL, n: 1 },
  ]);
  expect(JSON.stringify(jsonSchema(Step))).toContain('{"type":"string","const":"DEL"}');
});

test('in a default', () => {
  expect(Log.create().last).toEqual({ op: Op.DEL, n: 7 });
});

test('in a snapshot, which outlasts another order and another name', async () => {
  const later = await load('{ DEL: 0, PUT: { value: 1, was: ADD } }', 'PUT');
  const saved = snapshot(Log.create({ last: { op: Op.ADD, n: 1 } }));
  expect(restore(saved, { classes: [later.LogMixin(ActionObject)] }).last).toEqual({ op: later.Op.PUT, n: 1 });
});
