/**
 * The requests that wait for an answer, by id. An id is a position in a list, and is used again once its answer has
 * come. With a Map, a burst of calls spends a third of its time in rehashing and in the garbage collector.
 */
export class OpenRequests<Request> {
  readonly #byId: (Request | undefined)[] = [];
  readonly #freeIds: number[] = [];

  add(request: Request): number {
    const id = this.#freeIds.pop() ?? this.#byId.length;
    this.#byId[id] = request;
    return id;
  }

  find(id: number): Request | undefined {
    return this.#byId[id];
  }

  /** Removes a request, and returns it. */
  take(id: number): Request | undefined {
    const request = this.#byId[id];
    if (!request) return undefined;
    this.#byId[id] = undefined;
    if (this.#freeIds.push(id) === this.#byId.length) this.#byId.length = this.#freeIds.length = 0;
    return request;
  }

  takeAll(): Request[] {
    this.#freeIds.length = 0;
    return this.#byId.splice(0).filter((request) => request !== undefined);
  }
}
