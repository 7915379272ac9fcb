// The calls that C++ can make. Both sides know each by its position in this list.
import type { Slot, Type } from '../../model/model.js';

export interface Request {
  readonly kind: 'call' | 'super' | 'get' | 'set' | 'store';
  /** The class that the object has to be of, if any. */
  readonly className: string;
  readonly member: string;
  readonly params: readonly Type[];
  readonly results: readonly Type[];
}

export const typesOf = (slots: readonly Slot[]): Type[] => slots.map(({ type }) => type);

export class Requests {
  readonly list: Request[] = [];
  readonly #positions = new Map<unknown, number>();

  /** Adds a request, and returns its position. Requests with the same `identity` share one. */
  add(request: Request, identity: unknown = request): number {
    if (!this.#positions.has(identity)) {
      this.#positions.set(identity, this.list.length);
      this.list.push(request);
    }
    return this.#positions.get(identity)!;
  }
}
