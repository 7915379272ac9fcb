// Decides as which of its listed classes a client sees an object.
import type { BaseFinder } from '../../core/authoring/inheritance.js';
import type { Field } from '../../core/definitions/fields.js';
import { allDefinitions, type Definition, type Level } from '../../core/definitions/levels.js';
import { findCommonFault, findDisagreement, type ListedClass } from '../agreement.js';

/** How the client sees the objects of one class. */
export interface View {
  /** The position of the nearest class that the client has listed, or -1. */
  readonly listed: number;
  /** The fields of which the client keeps a copy. */
  readonly fields: readonly Field[];
  /** Why the objects cannot be handed over, if they cannot. */
  readonly disagreement?: string | undefined;
}

const isSamePackage = (listed: ListedClass, definition: Definition): boolean =>
  listed.from === (definition.package ?? '');

/** Whether `connect` has made the definition, in this same program, to describe remote objects. */
const isClients = ({ boundary }: Definition): boolean => !!(boundary.constructor as BaseFinder).$findBase;

export class ClientClasses {
  readonly #listed: readonly ListedClass[];
  readonly #views = new WeakMap<Level, View>();

  constructor(listed: readonly ListedClass[]) {
    this.#listed = listed;
  }

  /** Says why the client cannot be served `root`, as far as the classes that have been loaded show. */
  findObstacle(root: Level): string | undefined {
    const expected = this.#listed[0]!;
    const found = root.find(expected.name);
    if (!found) return `the root is a ${root.name}, and not a ${expected.name}`;
    const loaded = allDefinitions.flatMap((each) => each.deref() ?? []).filter((each) => !isClients(each));
    const findLoaded = (listed: ListedClass): string | undefined => {
      const namesakes = loaded.filter((each) => each.name === listed.name && isSamePackage(listed, each));
      return findCommonFault(namesakes.map((each) => findDisagreement(listed, each)));
    };
    return (
      findDisagreement(expected, found) ??
      this.findView(root).disagreement ??
      this.#listed.map(findLoaded).find(Boolean)
    );
  }

  findView(level: Level): View {
    if (!this.#views.has(level)) this.#views.set(level, this.#makeView(level));
    return this.#views.get(level)!;
  }

  #makeView({ definition, fields, base }: Level): View {
    const namesakes = this.#listed.filter(({ name }) => name === definition.name);
    const own = namesakes.find((each) => isSamePackage(each, definition));
    // The two sides may name their packages differently. A class of another package counts only if it agrees.
    const match = own ?? namesakes.find((each) => !findDisagreement(each, definition));
    if (!match) return base ? this.findView(base) : { listed: -1, fields: [] };
    return {
      listed: this.#listed.indexOf(match),
      fields: fields.filter(({ property }) => match.fields.includes(property)),
      disagreement: own && findDisagreement(own, definition),
    };
  }
}
