/** Things that a module makes once, each in a constant of its own. */
export class Hoisted<T> {
  readonly #stem: string;
  readonly #entries = new Map<string, readonly [name: string, thing: T]>();

  constructor(stem: string) {
    this.#stem = stem;
  }

  /** Things with the same `identity` share a constant. */
  nameOf(identity: string, thing: T): string {
    if (!this.#entries.has(identity)) this.#entries.set(identity, [`$$${this.#stem}${this.#entries.size + 1}`, thing]);
    return this.#entries.get(identity)![0];
  }

  /** Also reaches those that `toView` adds. */
  views<View>(toView: (name: string, thing: T) => View): View[] {
    return Array.from(this.#entries.values(), (entry) => toView(...entry));
  }
}
