// Random class hierarchies, as descriptions and as real classes.
import { ActionObject, ERR, withActions } from 'actiongen/runtime';
import fc from 'fast-check';

export const MIXINS = ['FirstMixin', 'SecondMixin', 'ThirdMixin'];
/** As many calls as overlap. Each has its number as the start of its key. */
export const OVERLAPPING = 3;

const form = fc.constantFrom('method', 'method', 'arrow');
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
/** `super` stands for what that gave, or NoAction if it was not called. */
const answer = fc.constantFrom('Okay', 'NoAction', 'NoAction', 'Retry', 'super');
const ticks = fc.nat(3);

const lifecycle = fc.record({ form, callsSuper: fc.boolean() });
const handWritten = fc.record({
  onInit: optional(lifecycle),
  onFree: optional(lifecycle),
  onActivate: optional(fc.record({ form, callsSuper: fc.boolean(), thenQuery: fc.boolean(), answer })),
  onQuery: optional(fc.record({ form, callsSuper: fc.boolean(), answer })),
  onLoad: optional(
    fc.record({
      form,
      calls: fc.array(fc.record({ before: ticks, callsSuper: fc.boolean(), after: ticks, answer }), {
        minLength: OVERLAPPING,
        maxLength: OVERLAPPING,
      }),
    }),
  ),
});

const PLAIN = { form: 'method', callsSuper: false, answer: 'NoAction' };
/** The lowest class has whatever handlers it lacks, so that none is missing altogether. */
const complete = ({ onActivate = PLAIN, onQuery = PLAIN, onLoad, ...rest }) => ({
  ...rest,
  onActivate,
  onQuery,
  onLoad: onLoad ?? { form: 'method', calls: Array(OVERLAPPING).fill(PLAIN) },
});

/** `classes` go from the bottom up. `mixin` is the release of the mixin that a class applies to the one below, if it does. */
export const hierarchy = fc
  .record({
    foreignRoot: fc.boolean(),
    bases: fc.array(handWritten, { maxLength: 2 }),
    levels: fc.array(
      fc.record({
        release: fc.constantFrom('current', 'current', '1.0'),
        classes: fc.array(handWritten, { minLength: 1, maxLength: 3 }),
      }),
      { minLength: 1, maxLength: MIXINS.length },
    ),
  })
  .map(({ foreignRoot, bases, levels }) => ({
    foreignRoot,
    classes: [
      ...bases.map((handlers) => ({ handlers, level: 0 })),
      ...levels.flatMap(({ release, classes }, level) =>
        classes.map((handlers, index) => ({ handlers, level, mixin: index === 0 ? release : undefined })),
      ),
    ].map((each, id) => ({ ...each, id, handlers: id === 0 ? complete(each.handlers) : each.handlers })),
  }));

function body(id, name, handler) {
  const give = (expression) => `return ${expression} === 'super' ? below : ERR[${expression}];`;
  if (name === 'onLoad') {
    // The key that goes to the base differs, so the arguments do not tell the calls apart.
    return `const plan = ${JSON.stringify(handler.calls)}[key[0]];
      let below = ERR.NoAction;
      log('${id}>', key[0]);
      for (let tick = 0; tick < plan.before; tick++) await null;
      if (plan.callsSuper) below = await super.onLoad(key + '+');
      for (let tick = 0; tick < plan.after; tick++) await null;
      log('${id}<', key[0]);
      ${give('plan.answer')}`;
  }
  return `log('${name} ${id}>');
    const below = ${handler.callsSuper ? `super.${name}()` : 'ERR.NoAction'};
    ${handler.thenQuery ? 'this.query();' : ''}
    log('${name} ${id}<');
    ${give(`'${handler.answer ?? 'Okay'}'`)}`;
}

function member(id, name, handler) {
  const [keyword, parameters] = name === 'onLoad' ? ['async', '(key)'] : ['', '()'];
  const head = handler.form === 'arrow' ? `${name} = ${keyword} ${parameters} =>` : `${keyword} ${name}${parameters}`;
  return `${head} { ${body(id, name, handler)} };`;
}

/** The classes of a hierarchy, from the bottom up. `releases` holds the generated code of each release. */
export function defineClasses({ foreignRoot, classes }, releases, log) {
  let below = foreignRoot ? withActions(EventTarget) : ActionObject;
  return classes.map(({ id, level, mixin, handlers }) => {
    const members = Object.entries(handlers).flatMap(([name, handler]) => (handler ? member(id, name, handler) : []));
    const define = new Function('Base', 'ERR', 'log', `return class extends Base { ${members.join('\n')} };`);
    return (below = define(mixin ? releases[mixin][MIXINS[level]](below) : below, ERR, log));
  });
}
