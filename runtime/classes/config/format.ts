// What Config needs of a file format.

/** A key as it stands in a file. */
export interface Entry {
  readonly key: string;
  readonly value: string;
}

/** An edit of a file, which replaces all from `start` to `end` with `text`. */
export type Splice = readonly [start: number, end: number, text: string];

/** A file that has been read. Of two entries for one key, the later counts. */
export interface Parsed<Own extends Entry = Entry> {
  readonly entries: readonly Own[];
  change(entry: Own, value: string): Splice;
  /** Takes some entries out, and puts others in. */
  rearrange(removed: ReadonlySet<Own>, added: readonly Entry[]): Splice[];
  /** Says why the format cannot hold an entry, if it cannot. */
  whyNot?(entry: Entry): string | undefined;
}

export const foldKey = (key: string): string => key.toLowerCase();

/** Returns the line end that a text uses. */
export const newlineOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';
