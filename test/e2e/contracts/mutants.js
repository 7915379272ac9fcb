// Breaks each handler of a class in the usual ways.
import { ERR, getClass } from 'actiongen/runtime';

const codeOf = (result) => (Array.isArray(result) ? result[0] : result);

/** The fields that the manual has each action keep up to date. */
const UPDATED = {
  position: ['Read', 'Write', 'Seek', 'Clear', 'Reset', 'DataFeed'],
  size: ['Write', 'Clear', 'DataFeed', 'Query'],
  x: ['Move', 'MoveToPoint', 'Redimension'],
  y: ['Move', 'MoveToPoint', 'Redimension'],
  width: ['Resize', 'Redimension'],
  height: ['Resize', 'Redimension'],
  path: ['Rename'],
};

/** By name: a fault, which gets the sound handler and the arguments. */
function* faultsOf({ name, params, results }, fields) {
  const okay = results.length > 0 ? [ERR.Okay, results[0].type === 'string' ? '' : 0] : ERR.Okay;
  yield ['does nothing', () => okay];
  yield ['runs twice', (sound, args) => (sound(args), sound(args))];
  yield ['hides a failure', (sound, args) => ((result) => (codeOf(result) ? okay : result))(sound(args))];

  const numbers = [...params.keys()].filter((index) => /^(?:double|int32)$/.test(params[index].type));
  const changed = (index, change) => (sound, args) => sound(args.with(index, change(args[index], args)));
  for (const index of numbers) {
    const { name: key } = params[index];
    const ignored = {
      length: (_, [buffer]) => buffer.length,
      steps: () => 1,
      size: (_, args) => args[2]?.length ?? 2 ** 31,
    };
    yield [`ignores ${key}`, changed(index, ignored[key] ?? (() => 0))];
    yield [`adds 1 to ${key}`, changed(index, (value) => value + 1)];
    yield [`takes 1 from ${key}`, changed(index, (value) => value - 1)];
    if (params[index].type === 'double') yield [`negates ${key}`, changed(index, (value) => -value)];
    if (/^(?:x|deltaX|width)$/.test(key))
      yield [
        `swaps ${key} with the next`,
        (sound, args) => sound(args.toSpliced(index, 2, args[index + 1], args[index])),
      ];
  }
  for (const [index, { name: key, type }] of params.entries()) {
    const first = { POS: 0, MTF: 7, CLIPMODE: 1, DATA: 2 }[type];
    if (first !== undefined) yield [`ignores ${key}`, changed(index, () => first)];
    if (type === 'string') yield [`drops the end of ${key}`, changed(index, (value) => value.slice(0, -1))];
  }
  if (results[0]?.type === 'int32')
    for (const by of [1, -1])
      yield [
        `miscounts by ${by}`,
        (sound, args) => ((result) => (codeOf(result) ? result : [ERR.Okay, result[1] + by]))(sound(args)),
      ];

  if (params[0]?.name === 'dest') {
    const writes = {
      'takes a short Write for a whole one': (write) => (buffer, length) => [write(buffer, length)[0], length],
      'stops at 16 bytes': (write) => {
        let left = 16;
        return (buffer, length) => {
          const [error, count] = left > 0 ? write(buffer, Math.min(left, length)) : [ERR.Okay, length];
          left -= count;
          return [error, count];
        };
      },
    };
    for (const [fault, wrap] of Object.entries(writes)) {
      yield [
        fault,
        (sound, args) => {
          const [dest] = args;
          const own = Object.getOwnPropertyDescriptor(dest, 'onWrite');
          dest.onWrite = wrap(dest.onWrite.bind(dest));
          try {
            return sound(args);
          } finally {
            if (!own) delete dest.onWrite;
          }
        },
      ];
    }
  }
  for (const { property } of fields.filter(({ property }) => UPDATED[property]?.includes(name)))
    yield [
      `does not update ${property}`,
      (sound, args, self) => {
        const before = self[`_${property}`];
        const result = sound(args);
        self[`_${property}`] = before;
        return result;
      },
    ];
}

/** Each mutant of a class: its name, and a sub-class that has the one fault. */
export function* mutantsOf(Class) {
  const { name: className, actions, fields } = getClass(Class);
  for (const action of actions.filter(({ internal }) => !internal)) {
    const handler = `on${action.name}`;
    for (const [fault, run] of faultsOf(action, fields)) {
      const Mutant = class extends Class {
        [handler](...args) {
          return run((given) => super[handler](...given), args, this);
        }
      };
      yield { name: `${className}.${action.name} ${fault}`, Mutant };
    }
  }
}
