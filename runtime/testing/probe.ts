import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { checkAction } from '../core/calls/dispatch.js';
import { getField } from '../core/calls/fields.js';
import { attempt } from '../core/errors.js';
import { free } from '../core/lifecycle/free.js';
import { findLiveCore } from '../core/objects/core.js';
import { getClass } from '../core/objects/reflection.js';
import type { ContractOptions, Factory } from './options.js';
import { createSink, type Sink } from './sink.js';
import { shortenText, demand, fingerprint, skip } from './verdicts.js';

/** One rule of one action's contract. It passes by returning. */
export type Rule = (probe: Probe) => void | Promise<void>;
/** The rules by action, then by the rule's name. Each has a statement of what it says, and its test. */
export type Rules = Readonly<Record<string, Readonly<Record<string, readonly [statement: string, test: Rule]>>>>;

/** The fingerprint of each readable field, by name. */
export type State = ReadonlyMap<string, string>;

/** A rule's view of the object under test. It uses only what a client could. */
export class Probe {
  readonly object: ActionObject;
  readonly options: ContractOptions;
  readonly #factory: Factory<ActionObject>;
  /** Each object that the rule has made, with the Path that it had at first. */
  readonly #made: Map<ActionObject, unknown>;

  constructor(object: ActionObject, factory: Factory<ActionObject>, options: ContractOptions, made = new Map()) {
    this.object = object;
    this.options = options;
    this.#factory = factory;
    this.#made = made.set(object, getField(object, 'Path')[1]);
  }

  supports(action: string): boolean {
    return checkAction(this.object, action);
  }

  /** Skips the rule unless the class supports these actions too. */
  needs(...actions: string[]): void {
    const missing = actions.find((action) => !this.supports(action));
    if (missing) skip(`it cannot be seen without ${missing}`);
  }

  /** Returns a field's value, or undefined if it cannot be read. */
  field(name: string): unknown {
    const [error, value] = getField(this.object, name);
    return error === ERR.Okay ? value : undefined;
  }

  /** Returns the value of a numeric field. Skips the rule if there is no such field. */
  number(name: string): number {
    const value = this.field(name);
    return typeof value === 'number' || typeof value === 'bigint'
      ? Number(value)
      : skip(`it cannot be seen without a numeric field ${name}`);
  }

  /** Reads a yes or no that a class may keep under one of several names. A name with `!` says the opposite. */
  flag(...names: string[]): boolean {
    for (const name of names) {
      const value = this.field(name.replace('!', ''));
      if (typeof value === 'boolean' || typeof value === 'number') return !!value !== name.startsWith('!');
    }
    return skip(`it cannot be seen without a field ${names.join(' or ').replaceAll('!', '')}`);
  }

  state(): State {
    const ignored = (this.options.ignoreFields ?? []).map((name) => name.toLowerCase());
    const fields = getClass(this.object).fields.filter(
      ({ name, property }) => ![name, property].some((each) => ignored.includes(each.toLowerCase())),
    );
    return new Map(fields.map(({ name }) => [name, fingerprint(this.field(name))]));
  }

  /** Fails if `work` changes a field. */
  expectNoChange(what: string, work: () => void): void {
    const before = this.state();
    work();
    for (const [name, value] of this.state()) {
      demand(
        value === before.get(name),
        `${what} changed ${name} from ${shortenText(before.get(name) ?? '')} to ${shortenText(value)} (if it changes by itself, name it in \`ignoreFields\`)`,
      );
    }
  }

  /** Returns a probe of another object, by default a new one from the factory. It is freed with this one. */
  async another(object?: ActionObject): Promise<Probe> {
    const made = object ?? (await this.#factory());
    return new Probe(made, this.#factory, this.options, this.#made);
  }

  /**
   * Runs `work` on a new object, frees that, and returns the result. This probe's object is freed first, as the
   * factory's objects may share a file or a device.
   */
  async afresh<T>(work: (probe: Probe) => T | Promise<T>): Promise<T> {
    this.dispose();
    const probe = await this.another();
    try {
      return await work(probe);
    } finally {
      this.dispose();
    }
  }

  sink(limits?: Partial<Pick<Sink, 'capacity' | 'mostAtOnce'>>): Sink {
    const sink = Object.assign(createSink(), limits);
    this.#made.set(sink, null);
    return sink;
  }

  /** Frees all that the rule made, even an object that refuses: a broken class must not spoil the rules after it. */
  dispose(): void {
    for (const [object, path] of [...this.#made].reverse()) {
      this.#made.delete(object);
      const core = findLiveCore(object);
      if (!core) continue;
      if (checkAction(object, 'Deactivate')) attempt([], () => object.acDeactivate());
      // A file that was hidden would keep the dot in its name.
      if (checkAction(object, 'Hide') && path !== getField(object, 'Path')[1]) attempt([], () => object.acShow());
      core.mustFree = true;
      attempt([], () => free(core));
    }
  }
}
