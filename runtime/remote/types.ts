// The typings of remote objects.
import type { ERR } from '../../generated/errors.js';
import type { ActionObject, Constructor } from '../core/authoring/action-object.js';
import type { AbortSignalLike } from '../core/calls/subscriptions.js';
import type { Descriptor } from '../core/definitions/descriptor.js';
import type { RemoteRef } from '../core/objects/core.js';

/** A generated mixin, or a class that is built on one. */
export type ClassOrMixin = Constructor | ((base: never) => Constructor);

/** The objects of a class, or of the classes that a mixin makes. */
export type ObjectOf<Given> =
  (Given extends (base: never) => infer Made ? Made : Given) extends Constructor<infer T> ? T & ActionObject : never;

/** The values that are the same on both sides. */
type Plain = string | number | bigint | boolean | null | undefined | void | Uint8Array | Date;

/** A value as a client gets it: with each object in it remote. */
type Received<Value> = unknown extends Value
  ? Value
  : Value extends Plain
    ? Value
    : Value extends ActionObject
      ? Remote<Value>
      : Value extends (...args: never) => unknown
        ? null
        : Value extends readonly (infer Element)[]
          ? Value extends unknown[]
            ? Received<Element>[]
            : readonly Received<Element>[]
          : { [Key in keyof Value]: Received<Value[Key]> };

type AllReceived<Values> = { [Key in keyof Values]: Received<Values[Key]> };

/** A value as a client gives it: with each object in it remote, and never named by its UID. */
type Sent<Value> = unknown extends Value
  ? Value
  : SentOption<[Extract<Value, ActionObject>] extends [never] ? Value : Exclude<Value, number>>;

type SentOption<Value> = Value extends Plain
  ? Value
  : Value extends ActionObject
    ? Remote<Value>
    : Value extends (...args: infer Args) => infer Result
      ? SentCallback<Extract<AllReceived<Args>, unknown[]>, Result>
      : Value extends readonly (infer Element)[]
        ? readonly Sent<Element>[]
        : { [Key in keyof Value]: Sent<Value[Key]> };

/** A callback can be sent if it is async or returns nothing. */
type SentCallback<Args extends unknown[], Result> = [Extract<Result, PromiseLike<unknown>>] extends [never]
  ? [Result] extends [void]
    ? (...args: Args) => void
    : never
  : (...args: Args) => Sent<Awaited<Result>> | PromiseLike<Sent<Awaited<Result>>>;

type AllSent<Values> = Extract<{ [Key in keyof Values]: Sent<Values[Key]> }, unknown[]>;

/** A code, or a code and the results. */
type Answer<Result> = Result extends unknown[] ? AllReceived<Result> : Result;

/** Whether each field that has no copy on the client is virtual or write-only. */
type Unstored<T> = '$unstored' extends keyof T ? Required<NonNullable<T['$unstored']>> : Record<never, never>;
type WriteOnlyKey<T> = {
  [Key in keyof Unstored<T>]: Unstored<T>[Key] extends 'write-only' ? Key : never;
}[keyof Unstored<T>];

/** The keys of the members that the IDL declares, and of those that every object has for its actions. */
type MemberKey<T> = Exclude<keyof T & string, `$${string}` | 'initialised' | 'collecting'>;

/** Whether a member is an action or a method. No callback field is, as it can be null. */
type IsCall<Member> = 0 extends 1 & Member ? false : [Member] extends [(...args: never) => unknown] ? true : false;
type CallKey<T> = { [Key in MemberKey<T>]: IsCall<T[Key]> extends true ? Key : never }[MemberKey<T>];
type ReadableKey<T> = Exclude<MemberKey<T>, CallKey<T> | WriteOnlyKey<T> | 'uid'>;

type RemoteMember<Member> =
  IsCall<Member> extends true
    ? Member extends (...args: infer Args) => infer Result
      ? (...args: AllSent<Args>) => Promise<Answer<Awaited<Result>>>
      : never
    : Received<Member>;

type WritableFields<T> = T extends { readonly $shape: { readonly fields: infer Fields } } ? Fields : object;
type Assignments<T> = [keyof WritableFields<T>] extends [never]
  ? Record<string, never>
  : { readonly [Key in keyof WritableFields<T>]?: Sent<WritableFields<T>[Key]> | undefined };

/** What every remote object has beside the members of its class. */
export interface RemoteMembers<T extends ActionObject> extends RemoteRef {
  /** Keeps look-alike classes apart for the compiler. It has no value. */
  readonly $lineage: T extends { readonly $shape: { readonly lineage: infer Lineage } } ? Lineage : unknown;
  /** Resolves to the reason when the connection has ended. */
  readonly $closed: Promise<string>;
  /** Sets fields in order, as SetField does, and stops at the first that is refused. */
  $set(fields: Assignments<T>): Promise<ERR>;
  /** Asks for the value of a field, which may be virtual. */
  $get<Key extends ReadableKey<T>>(
    name: Key,
  ): Promise<[error: typeof ERR.Okay, value: Received<T[Key]>] | [error: Exclude<ERR, typeof ERR.Okay>, value: null]>;
  /** Calls `listener` after each call of an action or method, as `subscribeAction` does. */
  $subscribe<Heard>(
    descriptor: Descriptor<unknown, unknown, Heard>,
    listener: (object: this, error: ERR, args: Received<Heard>) => void,
    options?: { signal?: AbortSignalLike | undefined },
  ): () => void;
  /** Lets go of the object without freeing it. The server stops sending its fields. */
  $release(): void;
}

/** An object that lives elsewhere. Its calls give promises, and its stored fields can be read at once. */
export type Remote<T extends ActionObject = ActionObject> = RemoteMembers<T> & {
  readonly [Key in keyof T as Key extends Exclude<MemberKey<T>, keyof Unstored<T>> ? Key : never]: RemoteMember<T[Key]>;
};
