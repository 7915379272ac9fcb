// The public mixins of the classes that have gained actions since 1.0.0. A class that was written on one of them then has no
// handler for those, so each is optional here. The types are exported because the declarations of such a class name them.
import type { ActionObject, ERR } from 'actiongen/runtime';
import * as generated from '../generated/classes/index.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin's base.
type Constructor<T = ActionObject> = abstract new (...args: any[]) => T;

export declare class BitmapOptionalHandlers {
  protected onSaveToObject(dest: ActionObject, classID: number): ERR;
}

export declare class FileOptionalHandlers {
  protected onHide(): ERR;
  protected onShow(): ERR;
}

export declare class TextOptionalHandlers {
  protected onWrite(buffer: Uint8Array, length: number): ERR | [error: ERR, count: number];
}

/** Adds handlers that only call `super`, which gives NoAction unless a hand-written base has the handler. */
function withOptional<Handlers, Base extends Constructor>(base: Base, names: string[]): Base & Constructor<Handlers> {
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
  withOptional(generated.BitmapMixin(base), ['onSaveToObject']);

/** Makes a class that implements File. `onHide` and `onShow` are optional. */
export const FileMixin = <Base extends Constructor>(
  base: Base,
): ReturnType<typeof generated.FileMixin<Base>> & Constructor<FileOptionalHandlers> =>
  withOptional(generated.FileMixin(base), ['onHide', 'onShow']);

/** Makes a class that implements Text. `onWrite` is optional. */
export const TextMixin = <Base extends Constructor>(
  base: Base,
): ReturnType<typeof generated.TextMixin<Base>> & Constructor<TextOptionalHandlers> =>
  withOptional(generated.TextMixin(base), ['onWrite']);
