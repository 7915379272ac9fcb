// The members of remote objects.
import { ERR } from '../../../generated/errors.js';
import { ActionObject } from '../../core/authoring/action-object.js';
import type { AbortSignalLike } from '../../core/calls/subscriptions.js';
import { actionList, BUILTIN } from '../../core/definitions/actions.js';
import type { AnyDescriptor, Call, Handler } from '../../core/definitions/descriptor.js';
import { type Field, propertiesOf } from '../../core/definitions/fields.js';
import { classesOf, defineMember, type Level } from '../../core/definitions/levels.js';
import { ActionError } from '../../core/errors.js';
import { type Inspect, toJsonValue } from '../../core/objects/printing.js';
import { isMirrored } from '../wire/slots.js';
import type { Mirror } from './mirror.js';

/** What every remote object has. The typings are `RemoteMembers`. */
class RemoteObject {
  declare readonly $mirror: Mirror;

  get uid(): number {
    return this.$mirror.handle;
  }

  get $closed(): Promise<string> {
    return this.$mirror.requests.channel.closed;
  }

  $set(fields: unknown): Promise<unknown> {
    return this.$mirror.requests.set(this.$mirror, fields);
  }

  $get(name: unknown): Promise<unknown> {
    return this.$mirror.requests.get(this.$mirror, name);
  }

  $subscribe(descriptor: AnyDescriptor, listener: Handler, options?: { signal?: AbortSignalLike }): () => void {
    return this.$mirror.requests.subscribe(this.$mirror, descriptor, listener, options?.signal);
  }

  $release(): void {
    this.$mirror.requests.release(this.$mirror);
  }

  toJSON(): object {
    const { level, object } = this.$mirror;
    const fields = level.fields.filter(isMirrored).map(({ property }) => [property, propertiesOf(object)[property]]);
    return toJsonValue(Object.fromEntries(fields), new Map()) as object;
  }

  [Symbol.for('nodejs.util.inspect.custom')](depth: number | null, options: object, inspect: Inspect): string {
    if (!Object.hasOwn(this, '$mirror')) return '[remote prototype]';
    const { level, handle, values, freed } = this.$mirror;
    const title = `${level.name} #${handle} (remote)`;
    // Fields may lead back to the object, so there is always a limit.
    const left = Math.min(depth ?? Infinity, 4);
    if (freed || left < 0) return `[${title}]`;
    return `${title} ${inspect(Object.fromEntries(values), { ...options, depth: left })}`;
  }
}

const createMethod = (call: Call): Handler =>
  function (this: RemoteObject, ...values) {
    return this.$mirror.send(call, values);
  };

/**
 * Makes the remote form of a shortcut such as `acSeekStart`. Only its stub knows which arguments it fills in, so that is
 * run on a stand-in. The stub asks it for the action's key, and then calls the action's method.
 */
const createShortcut = (stub: Handler, actions: readonly Call[]): Handler =>
  function (this: RemoteObject, ...values) {
    let action: Call | undefined;
    const get = (_: object, key: string | symbol): unknown =>
      typeof key === 'symbol' ? (action = actions.find((each) => each.key === key)) : createMethod(action!).bind(this);
    return stub.apply(new Proxy({}, { get }), values);
  };

/** Makes the prototype that has the `acXxx` methods of every action that has been loaded. */
export function createRootPrototype(): object {
  const prototype = Object.create(RemoteObject.prototype) as object;
  const actions = actionList() as Call[];
  for (const name of Object.getOwnPropertyNames(ActionObject.prototype).filter((each) => each.startsWith('ac'))) {
    const action = actions.find(({ stub }) => stub === name);
    const stub = propertiesOf(ActionObject.prototype)[name] as Handler;
    defineMember(prototype, name, action ? createMethod(action) : createShortcut(stub, actions));
  }
  defineMember(prototype, 'init', createMethod(BUILTIN.Init));
  defineMember(prototype, 'free', createMethod(BUILTIN.Free));
  return prototype;
}

function defineField(prototype: object, level: Level, field: Field): void {
  const { property, access } = field;
  const refuse = (why: string): never => {
    throw new ActionError(ERR.NoFieldAccess, `${level.name}.${property} ${why}`);
  };
  function get(this: RemoteObject): unknown {
    if (isMirrored(field)) return this.$mirror.read(field);
    return refuse(
      access === 'write' ? 'is write-only' : `is virtual, so a remote object has it by $get('${property}')`,
    );
  }
  const set = (): never => refuse('cannot be assigned on a remote object: use $set');
  Object.defineProperty(prototype, property, { get, set, configurable: true });
}

/** Makes the prototype of the remote objects of a class. */
export function createPrototype(root: object, level: Level): object {
  const prototype = Object.create(root) as object;
  // A class has the shortcut `seekStart` where every object has `acSeekStart`.
  const stubs = new Map(Object.getOwnPropertyNames(root).map((name) => [name.toLowerCase(), name]));
  for (const name of classesOf(level.implementation).flatMap((each) => Object.getOwnPropertyNames(each.prototype))) {
    const stub = stubs.get(`ac${name.toLowerCase()}`);
    if (stub) defineMember(prototype, name, propertiesOf(root)[stub]);
  }
  for (const { definition } of level.chain) {
    for (const [member, call] of Object.entries(definition.members))
      if (!member.startsWith('$') && !call.internal) defineMember(prototype, member, createMethod(call));
    for (const field of definition.fields) defineField(prototype, level, field);
  }
  return prototype;
}
