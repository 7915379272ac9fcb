import { ActionError, ERR } from 'actiongen/runtime';
import { expect, test } from 'vitest';

test("an ActionError's reason is its message without the code", () => {
  const reasons = ['too far', 'bad (Args)', undefined].map((message) => new ActionError(ERR.Args, message).reason);
  expect(reasons).toEqual(['too far', 'bad (Args)', 'Args']);
});
