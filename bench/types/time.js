// Times one row: a call of a generated method, beside a plain method that has the peer check its argument.
import { ActionObject, ERR } from 'actiongen/runtime';
import Ajv from 'ajv';
import { importFrom, race } from '../measure.js';
import { many } from '../point.js';
import { ROWS } from './rows.js';

const CALLS = 1e6;
const [folder, index] = process.argv.slice(2);
const { schema, byHand, parse, value, wrong } = Object.values(ROWS)[index];
const { TakerMixin } = await importFrom(folder, 'generated/index.js');
const isValid = schema ? new Ajv({ discriminator: true }).compile(schema) : byHand;

class Ours extends TakerMixin(ActionObject) {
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
function loop(objects, method, values) {
  const body = `let codes = 0; for (let i = 0; i < ${CALLS}; i++) codes |= objects[i & 63].${method}(values[i & 63]); return codes;`;
  const run = new Function('objects', 'values', body);
  return () => {
    if (run(objects, values) !== ERR.Okay) throw new Error(`${method} did not give Okay`);
  };
}

const times = await race(15, { ours: loop(ours, `take${index}`, values), theirs: loop(theirs, method, values) });
console.log(JSON.stringify(Object.values(times).map((time) => (time * 1e6) / CALLS)));
