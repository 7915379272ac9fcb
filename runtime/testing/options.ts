import type { DATA } from '../../generated/enums.js';
import type { ActionObject } from '../core/authoring/action-object.js';

type MaybePromise<T> = T | Promise<T>;

/** Makes a new, initialised object. It is called for each rule, and the object is changed and then freed. */
export type Factory<T extends ActionObject> = () => MaybePromise<T>;

export interface ContractOptions<T extends ActionObject = ActionObject> {
  /** The class documents that the case of its keys matters. */
  readonly caseSensitiveKeys?: boolean | undefined;
  /** The class documents that each Disable needs its own Enable. */
  readonly nestingDisable?: boolean | undefined;
  /** The object is a stream: it has no known size, and what is written cannot be found again by position. */
  readonly stream?: boolean | undefined;
  /** A key that SetKey accepts, for a class that does not take just any. */
  readonly key?: string | undefined;
  /** Fields that change by themselves, such as a clock, and so are left out when states are compared. */
  readonly ignoreFields?: readonly string[] | undefined;
  /** Rules to leave out, as `'Seek'` or `'Seek/clamps-at-end'`. They are reported as skipped. */
  readonly skip?: readonly string[] | undefined;
  /**
   * The rules that cannot be judged for this class, as `'Seek'` or `'Seek/clamps-at-end'`. With this option,
   * `assertContracts` fails if it has to skip any other.
   */
  readonly expectedSkips?: readonly string[] | undefined;
  /** How many milliseconds to wait for the RECEIPT that answers a REQUEST. By default 1,000. */
  readonly timeout?: number | undefined;
  /**
   * Returns the object's data, in any form that can be compared. By default the data is what Read, SaveToObject, GetKey
   * or the fields give.
   */
  readonly data?: ((object: T) => unknown) | undefined;
  /** Makes one change that Undo can take back. By default DataFeed, Write and SetKey are tried. */
  readonly edit?: ((object: T) => unknown) | undefined;
  /**
   * Returns the datatype and content of a feed that the class takes, with `text` somewhere in it. A class that takes no
   * plain text needs this.
   *
   * @example
   * feed: (text) => [DATA.XML, `<a>${text}</a>`]
   */
  readonly feed?: ((text: string) => readonly [datatype: DATA, content: string]) | undefined;
  /** Makes the next Refresh or Query fail, as by deleting the object's file. */
  readonly breakSource?: ((object: T) => unknown) | undefined;
  /** Sets of fields with each of which Init has to fail, such as a path that leads nowhere. */
  readonly badFields?: readonly object[] | undefined;
  /** Changes what the object stands for, so that Refresh and Query have something to find. */
  readonly changeSource?: ((object: T) => unknown) | undefined;
  /**
   * Returns what has reached the object's destination, such as the content of its file, for the rules of Flush and
   * SaveSettings. It is also called once the object is freed.
   */
  readonly stored?: ((object: T) => unknown) | undefined;
  /** Makes an object from what SaveToObject wrote. */
  readonly load?: ((saved: Uint8Array) => MaybePromise<T>) | undefined;
}
