// Each type of format 2, in each place where a type can stand.
import { action, ERR, errorReason, processMessages, queueAction, subscribeAction } from 'actiongen/runtime';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';
import { CASES, cyclic, dictionary, expectOutcomes, FILES, PLACES } from '../../../support/values.js';

describe.each([false, true])('with copyValues %s', async (copyValues) => {
  const project = await new Project(FILES).built({ copyValues });
  const { T, Money, Json } = await project.import('t.js');
  const object = T.create();

  const WAYS = {
    method: (name, value) => object[`echo${name}`](value),
    async: (name, value) => object[`later${name}`](value),
    action: (name, value) => action(`Echo${name}`, object, { value }),
    queue(name, value) {
      let heard;
      const stop = subscribeAction(object, T.methods[`Echo${name}`], (_object, _code, args) => (heard = args.value));
      const code = queueAction(T.methods[`Echo${name}`], object, { value });
      processMessages();
      stop();
      return [code, heard];
    },
    setter(name, value) {
      try {
        object[name] = value;
        return [ERR.Okay, object[name]];
      } catch ({ code }) {
        return [code];
      }
    },
  };

  test.each(CASES.map(([type]) => type))('%s', (type) => expectOutcomes(type, WAYS, Money));

  const nameOf = (place, type) => place + CASES.findIndex(([each]) => each === type);

  test.each([
    ['list', 'Shape', [{ kind: 'oval' }], 'value[0].kind: expected "circle" | "square", got "oval"'],
    ['record', 'Slug', { 'a b': 'A' }, 'value.a b: expected text that matches /^[\\p{Ll}/"]*$/, got "A"'],
    ['struct', 'Order', { held: { count: 1 } }, 'value.held.count: Invalid input'],
  ])('a refusal names the path: in a %s of %s', (place, type, value, message) => {
    WAYS.method(nameOf(place, type), value);
    expect(errorReason(object)).toContain(message);
  });

  test('a record in a field is a copy only with copyValues, and one in the queue always', () => {
    const [name, counts] = [nameOf('alone', 'Record<uint64>'), { a: 1n }];
    object[name] = counts;
    expect([object[name] === counts, WAYS.queue(name, counts)[1] === counts]).toEqual([!copyValues, false]);
  });

  test("a schema's output in a field is a copy only with copyValues, though the schema gives the caller's own value", () => {
    for (const [place, [, wrap]] of Object.entries(PLACES)) {
      for (const set of [(name, value) => (object[name] = value), (name, value) => object.acSetField(name, value)]) {
        const [name, given] = [nameOf(place, 'AsGiven'), { list: [1] }];
        set(name, wrap(given));
        given.list.push(2);
        expect([place, object[name]]).toEqual([place, wrap(copyValues ? { list: [1] } : given)]);
      }
    }
  });

  test("a copy of a schema's value keeps the class of each part, at any depth", () => {
    const name = nameOf('alone', 'AsGiven');
    const deep = Array.from({ length: 20_000 }).reduce((inner) => [inner], []);
    const given = { list: [], bytes: Buffer.from('hi'), bare: dictionary({ a: 1 }), when: new Date(0), deep };
    given.list.push(given);
    object[name] = given;
    const [stored, queued] = [object[name], WAYS.queue(name, given)[1]];
    const sharedBy = (copy) => Object.keys(given).filter((key) => copy[key] === given[key]);
    expect([sharedBy(stored), sharedBy(queued)]).toEqual([
      copyValues ? ['bytes', 'when'] : Object.keys(given),
      ['when'],
    ]);
    given.bytes.fill(0);
    expect([String(queued.bytes), Object.getPrototypeOf(queued.bare), queued.list[0] === queued]).toEqual([
      'hi',
      null,
      true,
    ]);
  });

  test('a long path keeps both of its ends', () => {
    WAYS.method(nameOf('alone', 'Json'), {
      first: Array.from({ length: 20 }).reduce((inner) => [inner], { last: NaN }),
    });
    expect(errorReason(object)).toMatch(/: value\.first(\[0\]){6}\.…(\[0\]){7}\.last: expected/);
  });

  test('each starts as the docs say, and reaches JSON', () => {
    const fresh = JSON.parse(JSON.stringify(T.create({ [nameOf('alone', 'Moment')]: new Date(0) })));
    const starts = ['uint64', 'Verb', 'Maybe', 'Record<uint64>', 'Shape', 'Moment', 'Money', 'Order', 'OnLine'];
    expect(starts.map((type) => fresh[nameOf('alone', type)])).toEqual([
      '0',
      'get',
      null,
      {},
      { kind: 'circle', radius: 0 },
      '1970-01-01T00:00:00.000Z',
      null,
      null,
      null,
    ]);
  });

  test('a recursive type takes a cyclic value, and one that shares its parts', () => {
    const shared = Array.from({ length: 40 }).reduce((inner) => [inner, inner], []);
    expect([Json.validate(cyclic), Json.validate(shared)]).toEqual([[], []]);
  });
});
