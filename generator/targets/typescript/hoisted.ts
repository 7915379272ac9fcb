/** Things that a module makes once, each in a constant of its own. */
export class Hoisted<T> {
  readonly #entries = new Map<string, readonly [name: string, thing: T]>();
  readonly #names = new Set<string>();

  /** Names the constant of a thing after `description`. Things with the same `identity` share one. */
  nameOf(identity: string, thing: T, description: string): string {
    if (!this.#entries.has(identity)) this.#entries.set(identity, [this.#claimName(description), thing]);
    return this.#entries.get(identity)![0];
  }

  /**
   * Takes a name that no other constant has. It starts with `$$`, which no name from the IDL does, so it hides none.
   */
  #claimName(description: string): string {
    let name = `$$${description}`;
    for (let count = 2; this.#names.has(name); count++) name = `$$${description}_${count}`;
    this.#names.add(name);
    return name;
  }

  /** Makes a view of each thing, and of any that `toView` adds. */
  views<View>(toView: (name: string, thing: T) => View): View[] {
    return Array.from(this.#entries.values(), (entry) => toView(...entry));
  }
}
