import { Memory } from 'actiongen/classes';
import { ActionError, assertOkay, ERR } from 'actiongen/runtime';
import { expect, test } from 'vitest';

test("an ActionError's reason is its message without the code", () => {
  const reasons = ['too far', 'bad (Args)', undefined].map((message) => new ActionError(ERR.Args, message).reason);
  expect(reasons).toEqual(['too far', 'bad (Args)', 'Args']);
});

test('assertOkay takes a message, or an object for its reason', () => {
  const memory = Memory.create();
  assertOkay(memory.clear(), memory);
  expect(() => assertOkay(memory.seek('a', 0), memory)).toThrow('Memory.Seek: offset: expected double, got "a" (Args)');
  memory.clear();
  expect(() => assertOkay(ERR.Failed, memory)).toThrow(/^Failed$/);
  expect(() => assertOkay(ERR.Failed, 'no luck')).toThrow('no luck (Failed)');
});
