// Which members of which classes implement a name.
import type { Class, Library } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { allActions, classesOf, listLineage } from '../../model/queries.js';
import type { Span } from '../../model/tree.js';
import type { IdlSymbol } from './symbols.js';

/** The classes to look in, and the members to look for, if not the classes themselves. */
export interface Wanted {
  readonly classes: readonly Class[];
  readonly members?: readonly string[];
}

/** Chooses what implements a symbol. `at` is where its name was asked about. */
export function chooseWanted(library: Library, { role, named, declaration }: IdlSymbol, at: Span): Wanted {
  const all = classesOf(library);
  const listFamily = (base: unknown): Class[] => all.filter((each) => listLineage(each).includes(base as Class));
  if (role === 'method') return { classes: listFamily(declaration), members: [handlerName(named)] };
  if (role === 'field')
    return { classes: listFamily(declaration), members: [`_${named.key}`, `get_${named.key}`, `set_${named.key}`] };
  if (declaration.kind !== 'action') return { classes: all.filter((each) => each === named) };
  // Inside a class, only that class's handlers are meant.
  const around = all.find(({ body }) => body.source === at.source && body.start <= at.start && at.end <= body.end);
  const classes = around ? listFamily(around) : all.filter((each) => allActions(each).includes(declaration));
  return { classes, members: [handlerName(declaration)] };
}
