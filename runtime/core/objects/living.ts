// The living objects, in a list from the oldest to the newest. Keeping them in a map would be most of the cost of a
// short-lived object, so the map is brought up to date only when a UID is looked up.

export interface Listed<T> {
  readonly uid: number;
  older: T | undefined;
  newer: T | undefined;
}

export class LivingList<T extends Listed<T>> {
  #newest: T | undefined;
  readonly #byUid = new Map<number, T>();
  #lastIndexed = 0;

  add(entry: T): void {
    entry.older = this.#newest;
    if (entry.older) entry.older.newer = entry;
    this.#newest = entry;
  }

  remove(entry: T): void {
    const { older, newer } = entry;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    if (entry === this.#newest) this.#newest = older;
    entry.older = entry.newer = undefined;
    if (entry.uid <= this.#lastIndexed) this.#byUid.delete(entry.uid);
  }

  /** Lists the entries whose UID is above `uid`, oldest first. */
  after(uid: number): T[] {
    const entries: T[] = [];
    for (let each = this.#newest; each && each.uid > uid; each = each.older) entries.push(each);
    return entries.reverse();
  }

  get(uid: number): T | undefined {
    if (uid > this.#lastIndexed) {
      for (const entry of this.after(this.#lastIndexed)) {
        this.#byUid.set(entry.uid, entry);
        this.#lastIndexed = entry.uid;
      }
    }
    return this.#byUid.get(uid);
  }
}
