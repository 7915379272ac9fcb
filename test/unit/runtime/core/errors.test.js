import { Memory } from 'actiongen/classes';
import {
  ActionError,
  ActionObject,
  assertOkay,
  ERR,
  errorReason,
  getField,
  lockObject,
  releaseObject,
  setOwner,
} from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { generate } from '../../../support/in-process.js';

test("an ActionError's reason is its message without the code", () => {
  const reasons = ['too far', 'bad (Args)', undefined].map((message) =>
    errorReason(new ActionError(ERR.Args, message)),
  );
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

test('a sub-class of ActionError may have a reason of its own', () => {
  expect(Object.assign(new ActionError(ERR.Args, 'too far'), { reason: 5 }).reason).toBe(5);
});

test.each([
  ['the object would own itself', (memory) => setOwner(memory, memory)],
  ['there is no field "Hue"', (memory) => getField(memory, 'Hue')[0]],
  ['the object is not locked', releaseObject],
  ['the object is in use', (memory) => (lockObject(memory), memory.free())],
])("a function that fails replaces an earlier call's reason: %s", (reason, fail) => {
  const memory = Memory.create();
  memory.seek('a', 0);
  expect(() => assertOkay(fail(memory), memory)).toThrow(new RegExp(`^${reason} `));
});

test('each function that is given a freed object says so', () => {
  for (const fail of [
    (memory) => getField(memory, 'Size')[0],
    (memory) => setOwner(memory, null),
    lockObject,
    releaseObject,
  ]) {
    const memory = Memory.create();
    memory.seek('a', 0);
    memory.free();
    expect(() => assertOkay(fail(memory), memory)).toThrow('the object has been freed (NoMatchingObject)');
  }
});

test("inside a handler a function gives its reason too, but a Free that is put off leaves the handler's", () => {
  class Full extends Memory {
    onClear() {
      expect(() => assertOkay(setOwner(this, this), this)).toThrow('the object would own itself (Recursion)');
      const error = this.$fail(ERR.Locked, 'it is sealed');
      this.free();
      return error;
    }
  }
  const full = Full.create();
  expect([full.clear(), errorReason(full)]).toEqual([ERR.Locked, 'it is sealed']);
});

test("a virtual field's refusal gives the same reason on every path", async () => {
  const { DialMixin } = await generate('classes: { Dial: { fields: { Angle: { type: int32, virtual: true } } } }');
  class Dial extends DialMixin(ActionObject) {
    get _angle() {
      return 0;
    }
    set _angle(angle) {
      throw angle === 13 ? new ActionError(ERR.InvalidValue, 'unlucky') : new RangeError('a bug');
    }
  }
  const [fresh, byName] = [Dial.create(), Dial.create()];
  expect(() => (fresh.angle = 1)).toThrow(RangeError);
  expect(errorReason(fresh)).toBe('');
  // The second assignment finds a reason, and so takes the general path.
  for (let count = 0; count < 2; count++) {
    expect(() => (fresh.angle = 13)).toThrow('unlucky (InvalidValue)');
    expect(errorReason(fresh)).toBe('unlucky');
  }
  expect([byName.acSetField('angle', 13), errorReason(byName)]).toEqual([ERR.InvalidValue, 'unlucky']);
});
