// Times one row: a call of a generated method, beside a plain method that has the peer check its argument.
import { ActionObject, ERR, errorName } from 'actiongen/runtime';
import Ajv from 'ajv';
import { importFrom, race } from '../measure.js';
import { many } from '../point.js';
import { ROWS } from './rows.js';

const [CALLS, REFUSALS] = [1e6, 1e4];
const [folder, index] = process.argv.slice(2);
const { schema, byHand, parse, value, wrong, beside } = Object.values(ROWS)[index];
const { TakerMixin } = await importFrom(folder, 'generated/index.js');
const isValid = schema ? new Ajv({ discriminator: true }).compile(schema) : byHand;

// Applied once, as in a program. A second copy would slow both unions, and hide the cost of the width.
const Base = TakerMixin(ActionObject);
class Ours extends Base {
  last = null;
  [`onTake${index}`](given) {
    this.last = given;
    return 0;
  }
}
class Theirs {
  last = null;
  take(given) {
    if (!isValid(given)) return 1;
    this.last = given;
    return 0;
  }
  parse(given) {
    const output = parse(given);
    if (output === undefined) return 1;
    this.last = output;
    return 0;
  }
}
const method = parse ? 'parse' : 'take';

const values = many((_, n) => value(n));
const [ours, theirs] = [many(() => Ours.create()), many(() => new Theirs())];
if (ours[0][`take${index}`](wrong) === 0 || theirs[0][method](wrong) === 0)
  throw new Error('An invalid value was accepted');

/** A loop of its own for each, with the method's name as a literal. */
function loop(objects, method, values, { calls = CALLS, code = ERR.Okay } = {}) {
  const body = `let codes = 0; for (let i = 0; i < ${calls}; i++) codes |= objects[i & 63].${method}(values[i & 63]); return codes;`;
  const run = new Function('objects', 'values', body);
  return () => {
    if (run(objects, values) !== code) throw new Error(`${method} did not give ${errorName(code)}`);
  };
}

async function nanoseconds(works, calls) {
  return Object.values(await race(15, works)).map((time) => (time * 1e6) / calls);
}

const works = { ours: loop(ours, `take${index}`, values), theirs: loop(theirs, method, values) };
const refusals = {};
if (beside) {
  const other = Object.keys(ROWS).indexOf(beside.row);
  class Other extends Base {
    last = null;
    [`onTake${other}`](given) {
      this.last = given;
      return 0;
    }
  }
  const others = many(() => Other.create());
  works.beside = loop(
    others,
    `take${other}`,
    many((_, n) => ROWS[beside.row].value(n)),
  );
  const [unknown, refused] = [many(() => ({ kind: 'shape99' })), { calls: REFUSALS, code: ERR.Args }];
  refusals.ours = loop(ours, `take${index}`, unknown, refused);
  refusals.beside = loop(others, `take${other}`, unknown, refused);
}
console.log(JSON.stringify([await nanoseconds(works, CALLS), await nanoseconds(refusals, REFUSALS)]));
