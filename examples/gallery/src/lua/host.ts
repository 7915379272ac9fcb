import {
  ActionError,
  type ActionObject,
  ERR,
  acSetField,
  action,
  actionList,
  assertOkay,
  createObject,
  errorReason,
  getClass,
  getField,
} from 'actiongen/runtime';
import { messageOf } from '../support/errors.js';
import { fromLua, toLua } from './values.js';

type Descriptor = ReturnType<typeof actionList>[number];
type Reply = { value: unknown } | { code: ERR; reason: string };

interface Outcome {
  values: unknown[];
  count: number;
  /** What each argument that is a buffer holds after the call. */
  buffers: (Uint8Array | false)[];
}

/** `acShow` names an action, and `mtOutline` or `outline` a method. */
function findCall(object: ActionObject, name: string): Descriptor | undefined {
  const methods: Descriptor[] = Object.values(getClass(object).methods);
  return (
    actionList().find((each) => name === `ac${each.name}`) ??
    methods.find((each) => name === `mt${each.name}` || name.toLowerCase() === each.name.toLowerCase())
  );
}

function call(object: ActionObject, name: string, ...values: unknown[]): Outcome {
  const descriptor = findCall(object, name)!;
  const { params } = descriptor;
  if (descriptor.async) throw new ActionError(ERR.NoSupport, `${name} is async, and a script cannot wait`);
  // A colon passes the object itself first.
  const hasColon = values[0] === object && !/^(?:object|any|[A-Z])/.test(params[0]?.type ?? '');
  if (hasColon) throw new ActionError(ERR.Args, `${name} does not take the object. Call it with a dot`);
  if (values.length > params.length) {
    throw new ActionError(
      ERR.Args,
      `${name} takes ${params.length} arguments, got ${values.length}. Call it with a dot`,
    );
  }
  const args = Object.fromEntries(values.map((value, index) => [params[index].name, value ?? undefined]));
  const results = [action(descriptor, object, args)].flat();
  return {
    values: results,
    count: results.length,
    buffers: values.map((value) => value instanceof Uint8Array && value),
  };
}

function get(object: ActionObject, name: string): unknown {
  const [code, value] = getField(object, name);
  if (code !== ERR.Okay)
    throw new ActionError(code, `${getClass(object).name} has no readable field or call "${name}"`);
  return value;
}

function set(object: ActionObject, name: string, value: unknown): void {
  assertOkay(acSetField(object, name, value), object);
}

/** Turns a throw into a reply, so that Lua can raise it with the program's line. */
function serve(request: (...args: never[]) => unknown): (...args: unknown[]) => Reply {
  return (...args) => {
    try {
      return { value: toLua(request(...(args.map(fromLua) as never[]))) };
    } catch (error) {
      return { code: error instanceof ActionError ? error.code : ERR.Exception, reason: messageOf(error) };
    }
  };
}

/** The requests that the prelude makes. They use reflection alone, so they serve any class. */
export function createHost(owner: ActionObject, print: (line: string) => void): object {
  const requests = {
    call,
    get,
    set,
    print,
    reason: errorReason,
    isCall: (object: ActionObject, name: string) => findCall(object, name) !== undefined,
    free: (object: ActionObject) => object.free(),
    create: (className: string, fields: Record<string, unknown>) => createObject(className, fields, { owner }),
  };
  return Object.fromEntries(Object.entries(requests).map(([name, request]) => [name, serve(request)]));
}
