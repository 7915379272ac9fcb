import type { ERR } from '../../../generated/errors.js';
import { shared } from '../shared.js';
import { type About, type QuickTest, type Reader, listTypesIn } from '../values/reader.js';
import { RecordSchema, type Schema, toRecordTest } from '../values/schema.js';
import { type Slot, type SlotInfo, type SlotSpecs, startingValueOf, toSlots, toValues } from '../values/slots.js';

/** `Args` as subscribers hear them, with every default filled in. */
export type Filled<Args> = { [Key in keyof Args]-?: Exclude<Args[Key], undefined> };
export type NoArgs = Record<string, never>;

/** An action or a method: what to call, and how to check its arguments. */
export interface Descriptor<Args = unknown, Result = unknown, Heard = Filled<Args>> extends Schema<Args, Heard> {
  /** Positive for an action, negative for a method. */
  readonly id: number;
  readonly name: string;
  readonly params: readonly SlotInfo[];
  readonly results: readonly SlotInfo[];
  /** Whether only class code and the runtime may send it. */
  readonly internal: boolean;
  /** Whether a call gives a promise. */
  readonly async: boolean;
  /** Carries the result's type for inference. It has no value. */
  readonly $result?: Result;
}

export type AnyDescriptor = Descriptor<unknown, unknown, unknown>;
/** The arguments parameter of a call, which is optional if all of its keys are. */
export type ArgsParameter<Args> = NoArgs extends Args ? [args?: NoInfer<Args>] : [args: NoInfer<Args>];
/** What a call gives when its descriptor is not known to the compiler. */
export type AnyResult = ERR | [error: ERR, ...results: unknown[]] | Promise<ERR | [error: ERR, ...results: unknown[]]>;

export type Handler = (...values: unknown[]) => unknown;
/** A handler's checked result: a code, or a code and the results. */
export type Outcome = ERR | unknown[];

/** Returns the code in an outcome, or whatever stands in its place in a result that has not been checked. */
export const codeOf = (outcome: unknown): ERR => (Array.isArray(outcome) ? outcome[0] : outcome) as ERR;

/** Whether a handler has returned Okay and its results, `length` elements in all. */
export const isSuccess = (result: unknown, length: number): boolean =>
  Array.isArray(result) && result.length === length && result[0] === 0;

/** Reads one member of an object. Generated code supplies these, as V8 is many times quicker with a literal name. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The member may be protected, and its class is not known.
export type MemberGetter = (holder: any) => Handler | undefined;

export const createMemberGetter =
  (name: string): MemberGetter =>
  (holder: Record<string, Handler>) =>
    holder[name];

/** Puts a call's arguments in order. Generated code supplies these for speed, as it does a `MemberGetter`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- It reads an object that has not been checked.
type ValuesGetter = (args: any) => unknown[];

/** Generated code that does for one call, and faster, what the runtime can do from the call's signature. */
export interface QuickCode {
  readonly values?: ValuesGetter;
  readonly accepts?: QuickTest;
  readonly method?: MemberGetter;
  readonly handler?: MemberGetter;
}

export interface CallSpec extends QuickCode {
  readonly params?: () => SlotSpecs;
  readonly results?: () => SlotSpecs;
  readonly internal?: boolean;
  /** The call's `AsyncRunner`, if it is async. See calls/rules.ts. */
  readonly async?: object | undefined;
  /** The runtime itself carries the action out. */
  readonly builtin?: boolean;
  /**
   * A hash of an action that other packages may list. It differs whenever the action's methods would be generated
   * differently.
   */
  readonly revision?: string;
  readonly about?: About;
}

/** The number that stands for each signature. */
const identities = /* @__PURE__ */ shared('identities', new Map<string, number>());

/** The one implementation of `Descriptor`. */
export class Call extends RecordSchema<unknown> implements AnyDescriptor {
  readonly id: number;
  readonly internal: boolean;
  readonly async: boolean;
  readonly asyncRunner: object | undefined;
  readonly builtin: boolean;
  readonly hasResults: boolean;
  readonly handlerName: string;
  handlerOf: MemberGetter;
  methodOf: MemberGetter | undefined;
  valuesOf: ValuesGetter;
  /** The name of the call's `acXxx` form. */
  readonly stub: string;
  /** Under this key a supporting class has a function that calls the object's method. */
  readonly key: symbol;
  readonly revision: string | undefined;
  readonly about: About | undefined;
  /** The name of the class that declares the call, if it is a method. */
  className = '';
  #identity = 0;
  readonly #resultSpecs: (() => SlotSpecs) | undefined;
  #results: Slot[] | undefined;

  constructor(name: string, id: number, spec: CallSpec) {
    super(name, spec.params, spec.accepts);
    this.id = id;
    this.internal = !!spec.internal;
    this.async = !!spec.async;
    this.asyncRunner = spec.async;
    this.builtin = !!spec.builtin;
    this.hasResults = !!spec.results;
    const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
    this.handlerName = `on${capitalised}`;
    this.handlerOf = spec.handler ?? createMemberGetter(this.handlerName);
    this.methodOf = spec.method;
    this.valuesOf = spec.values ?? ((args: object) => toValues(this.params, args));
    this.stub = `ac${capitalised}`;
    this.key = Symbol(name);
    this.revision = spec.revision;
    this.about = spec.about;
    this.#resultSpecs = spec.results;
  }

  get params(): readonly Slot[] {
    return this.slots;
  }

  get results(): readonly Slot[] {
    return (this.#results ??= toSlots(this.#resultSpecs?.()));
  }

  /**
   * A positive number, shared by the descriptors whose name, id and signature agree, as after a module has been loaded
   * again. It is worked out late, because the types of a signature may not be defined when the descriptor is.
   */
  get identity(): number {
    return this.#identity || this.#identify();
  }

  #identify(): number {
    const types = [this, new RecordSchema('', this.#resultSpecs)].flatMap(listTypesIn);
    const shapes = types.map(({ name, members = {}, slots = [] }) => [
      name,
      Object.entries(members).join(),
      slots.map((slot) => [slot.name, slot.type, slot.optional]),
    ]);
    const signature = JSON.stringify([this.className, this.id, this.async, this.internal, shapes]);
    if (!identities.has(signature)) identities.set(signature, identities.size + 1);
    this.#identity = identities.get(signature)!;
    return this.#identity;
  }

  /**
   * Returns the call's result for a bare code: the code, followed by the starting value of each result if there are
   * any.
   */
  outcome(code: ERR): ERR | unknown[] {
    return this.hasResults ? [code, ...this.results.map(startingValueOf)] : code;
  }

  /** Returns the result of a refused call, as a promise if the call is async. */
  refusal(code: ERR): unknown {
    return this.async ? Promise.resolve(this.outcome(code)) : this.outcome(code);
  }

  protected override readRoot(args: unknown, reader: Reader): unknown {
    return reader.read(this, args ?? {});
  }
}

// @ts-expect-error -- The class of the first copy of this release takes the place of this one.
Call = shared('Call', Call);

/**
 * Returns the key under which a class has a call's method. A stub keeps it in a constant of its own module, which V8
 * folds, whereas it reloads an export at every use.
 */
export const keyOf = (descriptor: AnyDescriptor): symbol => (descriptor as Call).key;

/**
 * Gives a standard action its quick code, and returns it. Every program has all of those actions, so this is a step of
 * its own, which a bundler drops unless the program names the action.
 */
export function addQuickCode<T extends AnyDescriptor>(
  descriptor: T,
  { values, accepts, method, handler }: QuickCode,
): T {
  const call = descriptor as AnyDescriptor as Call;
  if (accepts) call.$accepts = toRecordTest(accepts);
  if (values) call.valuesOf = values;
  call.methodOf = method;
  call.handlerOf = handler!;
  return descriptor;
}

export function method<Args, Result, Heard>(
  name: string,
  id: number,
  spec: CallSpec = {},
): Descriptor<Args, Result, Heard> {
  return new Call(name, id, spec) as Descriptor<never, never, never>;
}
