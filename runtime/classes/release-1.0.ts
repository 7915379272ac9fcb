// The public mixins of the classes that have gained actions since 1.0.0. A class that was written on one of them then
// has no handler for those, so each is optional here. The types are exported because the declarations of such a class
// name them.
//
// Such a class may also have a member of its own under one of those names. TypeScript compares overloads with their
// type parameters taken as `any`, so each of these handlers, here and in its class, has a generic signature that is
// declared twice.
import type { ActionObject, ERR } from 'actiongen/runtime';
import * as generated from '../../generated/classes/index.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin's base.
type Constructor<T = ActionObject> = abstract new (...args: any[]) => T;

export declare class BitmapOptionalHandlers {
  protected onSaveToObject<Args extends [dest: ActionObject, classID: number], Result extends ERR>(
    ...args: Args
  ): NoInfer<Result>;
  protected onSaveToObject<Args extends [dest: ActionObject, classID: number], Result extends ERR>(
    ...args: Args
  ): NoInfer<Result>;
}

export declare class FileOptionalHandlers {
  protected onHide<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onHide<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onShow<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
  protected onShow<Args extends [], Result extends ERR>(...args: Args): NoInfer<Result>;
}

export declare class TextOptionalHandlers {
  protected onWrite<
    Args extends [buffer: Uint8Array, length: number],
    Result extends ERR | [error: ERR, count: number],
  >(...args: Args): NoInfer<Result>;
  protected onWrite<
    Args extends [buffer: Uint8Array, length: number],
    Result extends ERR | [error: ERR, count: number],
  >(...args: Args): NoInfer<Result>;
}

/** Adds handlers that only call `super`, which gives NoAction unless a hand-written base has the handler. */
function addOptionalHandlers<Handlers, Base extends Constructor>(
  base: Base,
  names: string[],
): Base & Constructor<Handlers> {
  abstract class Optional extends base {}
  const below = base.prototype as Record<string, (...values: unknown[]) => unknown>;
  for (const name of names) {
    function value(this: ActionObject, ...values: unknown[]): unknown {
      return below[name]!.apply(this, values);
    }
    Object.defineProperty(Optional.prototype, name, { value, writable: true, configurable: true });
  }
  return Optional as never;
}

/** Makes a class that implements Bitmap. `onSaveToObject` is optional. */
export const BitmapMixin = <Base extends Constructor>(
  base: Base,
): ReturnType<typeof generated.BitmapMixin<Base>> & Constructor<BitmapOptionalHandlers> =>
  addOptionalHandlers(generated.BitmapMixin(base), ['onSaveToObject']);

/** Makes a class that implements File. `onHide` and `onShow` are optional. */
export const FileMixin = <Base extends Constructor>(
  base: Base,
): ReturnType<typeof generated.FileMixin<Base>> & Constructor<FileOptionalHandlers> =>
  addOptionalHandlers(generated.FileMixin(base), ['onHide', 'onShow']);

/** Makes a class that implements Text. `onWrite` is optional. */
export const TextMixin = <Base extends Constructor>(
  base: Base,
): ReturnType<typeof generated.TextMixin<Base>> & Constructor<TextOptionalHandlers> =>
  addOptionalHandlers(generated.TextMixin(base), ['onWrite']);
