import { feedText } from 'actiongen/classes';
import { ActionObject, DATA, ERR, listObjects } from 'actiongen/runtime';
import { assertContracts, checkContracts } from 'actiongen/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RULES } from '../../../../runtime/testing/rules/index.ts';
import { generate } from '../../../support/in-process.js';
import { BROKEN, SUBTLY_BROKEN, UNUSUAL } from './broken.js';
import { Lopsided, Model } from './model.js';

const ALL = Object.entries(RULES).flatMap(([action, rules]) => Object.keys(rules).map((rule) => `${action}/${rule}`));

/** The status of each rule, by its full name. */
async function statuses(implementation, options) {
  const parent = Model.create();
  const make = () => {
    const made = implementation.create();
    if (made instanceof Model) parent.set({ _children: [...parent.children, Object.assign(made, { parent })] });
    return made;
  };
  const results = await checkContracts(make, {
    load: (saved) => Object.assign(make(), { data: [...saved] }),
    data: (model) => [model.data, [...(model.keys ?? [])]],
    stored: (model) => model.stored,
    changeSource: (model) => model.source++,
    breakSource: (model) => (model.source = -1),
    badFields: [{ width: -1 }],
    timeout: 100,
    ...options,
  });
  parent.free();
  return Object.fromEntries(results.map(({ action, rule, status }) => [`${action}/${rule}`, status]));
}

test('a sound class passes every rule, and leaves no object behind', async () => {
  const before = listObjects();
  expect(await statuses(Model)).toEqual(
    Object.fromEntries(ALL.filter((rule) => !rule.startsWith('DragDrop')).map((rule) => [rule, 'passed'])),
  );
  expect(listObjects()).toEqual(before);
});

test.each([...ALL.map((rule) => [rule, BROKEN[rule]]), ...SUBTLY_BROKEN])(
  '%s fails for a class that breaks it',
  async (rule, implementation) => {
    const others = ALL.filter((each) => each !== rule);
    expect((await statuses(implementation, { skip: others }))[rule]).toBe('failed');
  },
);

test.each(Object.entries(UNUSUAL))('%s breaks no rule', async (_, implementation) => {
  expect(Object.entries(await statuses(implementation)).filter(([, status]) => status === 'failed')).toEqual([]);
});

test('assertContracts says what it skipped, and fails on a skip that was not expected', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const skip = ALL.filter((rule) => !rule.startsWith('Flush'));
  const run = (expectedSkips) => assertContracts(() => Model.create(), { skip, expectedSkips });
  await run(['Flush/stores', 'Flush/happens-at-free']);
  await expect(run(['Flush/stores'])).rejects.toThrow(/Flush\/happens-at-free: it needs the `stored` option/);
  await run();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^2 of Model's rules were skipped:\n {2}Flush\/stores: /)]]);
});

test('a rule that cannot be judged is skipped with its reason', async () => {
  const results = await checkContracts(() => Lopsided.create());
  expect(results).toContainEqual({
    action: 'Move',
    rule: 'is-relative',
    status: 'skipped',
    message: 'it cannot be seen without a numeric field X',
  });
  expect(results.filter(({ action, status }) => action === 'Seek' && status === 'passed')).toEqual([]);
});

test('`caseSensitiveKeys` sets the rules about case aside', async () => {
  const lenient = await statuses(BROKEN['GetKey/ignores-case'], { caseSensitiveKeys: true });
  expect([lenient['GetKey/ignores-case'], lenient['SetKey/ignores-case']]).toEqual(['skipped', 'skipped']);
});

test('`nestingDisable` lets Disable nest', async () => {
  expect((await statuses(BROKEN['Disable/does-not-nest'], { nestingDisable: true }))['Disable/does-not-nest']).toBe(
    'passed',
  );
});

test('`nestingDisable` and `stream` hold a class to what they say', async () => {
  expect(await statuses(Model, { nestingDisable: true, stream: true })).toMatchObject({
    'Disable/does-not-nest': 'failed',
    'Seek/from-end': 'skipped',
    'Read/size-is-total': 'failed',
  });
});

test('a rule that an option sets aside need not be expected', async () => {
  const skip = ALL.filter((rule) => !/ignores-case|^Seek.from-end/.test(rule));
  const options = { skip, caseSensitiveKeys: true, stream: true, expectedSkips: [] };
  expect(await assertContracts(() => Model.create(), options)).toContainEqual({
    action: 'GetKey',
    rule: 'ignores-case',
    status: 'skipped',
    message: 'the keys are case-sensitive',
  });
});

test('`feed` lets the rules of DataFeed judge a class that takes only XML', async () => {
  const taking = (sizeOf) =>
    class extends Model {
      onDataFeed(sender, datatype, buffer, size) {
        return datatype === DATA.XML ? super.onDataFeed(sender, datatype, buffer, sizeOf(size)) : ERR.NoSupport;
      }
    };
  const skip = ALL.filter((rule) => rule !== 'DataFeed/obeys-size');
  const judged = async (implementation, feed) =>
    (await statuses(implementation, { skip, feed }))['DataFeed/obeys-size'];
  const [sound, broken, feed] = [
    taking((size) => size),
    taking(() => undefined),
    (text) => [DATA.XML, `<a>${text}</a>`],
  ];
  expect([await judged(broken), await judged(broken, feed), await judged(sound, feed)]).toEqual([
    'skipped',
    'failed',
    'passed',
  ]);
});

test('a class that parses its feed fails, and is not skipped, if it chokes on what it should leave out', async () => {
  const parsing = (textOf) =>
    class extends Model {
      onDataFeed(sender, _datatype, buffer, size) {
        const text = typeof buffer === 'string' ? buffer : textOf(buffer, size);
        return /^<a>.*<\/a>$/.test(text) ? super.onDataFeed(sender, DATA.TEXT, text, text.length) : ERR.InvalidData;
      }
    };
  const rules = ['DataFeed/nul-is-not-text', 'DataFeed/obeys-size'];
  const options = { skip: ALL.filter((rule) => !rules.includes(rule)), feed: (text) => [DATA.XML, `<a>${text}</a>`] };
  const judged = async (textOf) => {
    const all = await statuses(parsing(textOf), options);
    return rules.map((rule) => all[rule]);
  };
  expect(await judged((buffer, size) => feedText(buffer, size)[1])).toEqual(['passed', 'passed']);
  expect(await judged((buffer) => feedText(buffer, buffer.length)[1])).toEqual(['passed', 'failed']);
  expect(await judged((buffer, size) => Buffer.from(buffer).toString('utf8', 0, size))).toEqual(['failed', 'skipped']);
});

test.each([{ feed: (text) => text }, { feed: async (text) => [DATA.XML, text] }, { feed: [DATA.XML, 'a'] }])(
  'a wrong `feed` is refused: %#',
  ({ feed }) =>
    expect(checkContracts(() => Model.create(), { feed })).rejects.toThrow('The `feed` option must be a function'),
);

test('CopyData is judged on data that `edit` puts in', async () => {
  const { NoteMixin } = await generate('classes: { Note: { actions: [CopyData] } }');
  class Lazy extends NoteMixin(ActionObject) {
    onCopyData() {
      return ERR.Okay;
    }
  }
  const judged = async (options) =>
    (await statuses(Lazy, { data: undefined, ...options }))['CopyData/falls-back-on-write'];
  expect([await judged({}), await judged({ edit() {} })]).toEqual(['skipped', 'failed']);
});

test('assertContracts throws a report of what failed, exceptions included', async () => {
  class Throws extends BROKEN['Seek/start-drops-sign'] {
    onFlush() {
      throw new Error('boom');
    }
  }
  const { message } = await assertContracts(() => Throws.create(), { skip: ['MoveToBack', 'MoveToFront'] }).catch(
    (error) => error,
  );
  expect(message).toMatch(/^Model breaks 4 of its contracts' rules/);
  expect(message).toContain(
    'Seek/start-drops-sign: START ignores the sign of the offset. But in 24 bytes, Position after Seek(-3, START) is 0, not 3.',
  );
  expect(message).toContain('Flush/keeps-data: Flush leaves the data as it is. But this was thrown: Error: boom');
});

test('a factory that reuses its object is an error', async () => {
  const only = Model.create();
  await expect(checkContracts(() => only)).rejects.toThrow(/new, initialised object each time/);
});

test('skipping a rule that does not exist is an error', async () => {
  await expect(checkContracts(() => Model.create(), { skip: ['Seek/nope'] })).rejects.toThrow(/no rule/);
});
