// Three levels of class, and a sibling, whose every handler logs itself and does what the test has scripted.
import { ActionObject, ERR } from 'actiongen/runtime';
import { generate } from './in-process.js';

const LIFECYCLE = ['NewObject', 'Init', 'FreeWarning', 'Free'];
const generated = await generate(`
x-sub: &sub { actions: [${LIFECYCLE}, Activate] }
classes:
  Base: { actions: [${LIFECYCLE}, Activate, NewChild, NewOwner], fields: { Tag: string } }
  Middle: { <<: *sub, extends: Base, fields: { Extra: { type: int32, default: 7 } } }
  Leaf: { <<: *sub, extends: Middle }
  Sibling: { <<: *sub, extends: Base, fields: { Extra: { type: string, default: mine } } }
`);

export const log = [];
/** By `Class.Action`: a code to return, or a function of the object and the handler's arguments. */
export const script = new Map();

/** For `beforeEach`. Each file has to ask, as this module is loaded once for all of them. */
export function resetFamily() {
  log.length = 0;
  script.clear();
}

/** What has been logged since the last call. */
export const drain = () => log.splice(0);

function level(name, base, actions) {
  class Level extends generated[`${name}Mixin`](base) {
    #name = name;

    static {
      for (const action of actions) {
        this.prototype[`on${action}`] = function (...args) {
          const key = `${this.#name}.${action}`;
          log.push(this.tag ? `${key} ${this.tag}` : key);
          const step = script.get(key) ?? ERR.Okay;
          return typeof step === 'function' ? (step(this, ...args) ?? ERR.Okay) : step;
        };
      }
    }
  }
  return Level;
}

export const Base = level('Base', ActionObject, [...LIFECYCLE, 'Activate', 'NewChild', 'NewOwner']);
export const Middle = level('Middle', Base, [...LIFECYCLE, 'Activate']);
export const Leaf = level('Leaf', Middle, [...LIFECYCLE, 'Activate']);
export const Sibling = level('Sibling', Base, [...LIFECYCLE, 'Activate']);
export const { BaseMixin, MiddleMixin } = generated;

/** Objects of Base with these tags, and an empty log. */
export function bases(...tags) {
  const objects = tags.map((tag) => Base.create({ tag }));
  drain();
  return objects;
}

export const fail = (message) => () => {
  throw new Error(message);
};

/** Drains the log, and gives the one-letter names of the objects in the entries that start with `prefix`. */
export const drainNames = (prefix) =>
  drain()
    .filter((entry) => entry.startsWith(prefix))
    .map((entry) => entry.at(-1))
    .join('');
