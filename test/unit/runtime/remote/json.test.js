import { callJson, jsonSchema, toJson } from 'actiongen/json';
import { describe, expect, test } from 'vitest';
import { Box, link } from '../../../support/remote.js';

const { page, real } = await link();
const [, box] = await page.addBox('a');
const objects = { idOf: ({ uid }) => uid, find: (id) => page.boxes.find(({ uid }) => uid === id) };

test('an object stands for its class in jsonSchema, local or remote', () => {
  expect([jsonSchema(real.boxes[0]), jsonSchema(box)]).toEqual([jsonSchema(Box), jsonSchema(Box)]);
});

test('toJson takes an object alone', () => {
  expect([toJson(real.boxes[0]), toJson(box)]).toEqual(Array(2).fill({ x: 0, label: 'a' }));
});

test('toJson of a remote object lacks only its virtual fields', () => {
  expect({ ...toJson(page, { objects }), title: '1 boxes' }).toEqual(toJson(real, { objects }));
});

test('callJson reads the JSON form for a remote object', async () => {
  expect([await callJson(page, 'SetField', { name: 'tone', value: 'DARK' }), real.tone]).toEqual([
    { error: 'Okay', results: {} },
    1,
  ]);
});

test('callJson finds remote objects by their ids', async () => {
  expect(await callJson(page, 'Holds', { box: box.uid }, { objects })).toEqual({
    error: 'Okay',
    results: { held: true },
  });
});

test("callJson gives the server's reason", async () => {
  expect(await callJson(page, 'Sum', { amounts: [] })).toEqual({ error: 'NoData', reason: 'nothing to add' });
});

describe('once its object has been freed', async () => {
  const { page, real } = await link();
  const [, gone] = await page.addBox('last');
  const [local] = real.boxes;
  local.free();
  await page.$get('title');

  test('toJson of a remote object gives the last fields', () => {
    expect(toJson(gone)).toEqual({ x: 0, label: 'last' });
  });

  test('callJson on a remote object gives NoMatchingObject', async () => {
    expect(await callJson(gone, 'SetField', { name: 'x', value: 1 })).toEqual({
      error: 'NoMatchingObject',
      reason: expect.stringContaining('the object has been freed'),
    });
  });

  test('toJson of a local object says so, with or without its class', () => {
    for (const convert of [() => toJson(local), () => toJson(Box, local)])
      expect(convert).toThrow('toJson: expected a living Box, got one that has been freed');
  });
});
