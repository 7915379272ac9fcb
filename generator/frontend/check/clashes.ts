// Finds names and ids that are distinct in the IDL but would collide in the generated code.
import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import type { Action, Class, Declaration, Library, Named } from '../../model/model.js';
import {
  exportsOf,
  handlerName,
  hasMethod,
  nativeExportsOf,
  OBJECT_MEMBERS,
  stubName,
  stubsOf,
} from '../../model/names.js';
import { isLateAction } from '../../model/packages.js';
import { allMethods, classesOf, declarationsOf, dependenciesOf, listLineage } from '../../model/queries.js';
import type { Span } from '../../model/tree.js';
import { describeDeclared } from './scope.js';

/** The names on an object that one action, field or method takes up. */
interface Claim {
  readonly what: string;
  readonly at?: Span;
  /** The action that makes the claim, if one does. A sub-class may list it again without a clash. */
  readonly action?: Action;
  /** The names that `as` changes, which are all but the handler's. */
  readonly members: readonly string[];
  readonly handler?: string;
}

function claimsOf(definition: Class, inherited: boolean): Claim[] {
  const describeMember = (kind: string, { name }: Named): string =>
    `the ${kind} ${quote(name)}${inherited ? ` of ${definition.name}` : ''}`;
  return [
    ...definition.actions.map(({ action, at }) => {
      const members = [...(hasMethod(action) ? [action] : []), ...action.shortcuts].map(({ key }) => key);
      return { what: describeMember('action', action), at, action, members, handler: handlerName(action) };
    }),
    ...definition.fields.map((field) => ({
      what: describeMember('field', field),
      at: field.at,
      members: [field.key, `_${field.key}`],
    })),
    ...definition.methods.map((method) => ({
      what: describeMember('method', method),
      at: method.at,
      members: [method.key],
      handler: handlerName(method),
    })),
  ];
}

const namesOf = ({ members, handler }: Claim): string[] => [...members, ...(handler ? [handler] : [])];

/** Lets a class keep the names that a reference class among its bases has since taken for an action. */
export function hideLateActions(definition: Class): void {
  for (const base of listLineage(definition).slice(0, -1)) {
    if (base.file.library.package !== 'actiongen') continue;
    for (const late of claimsOf(base, true).filter(({ action }) => action && isLateAction(base, action))) {
      const isRival = (own: Claim): boolean =>
        own.action !== late.action && namesOf(own).some((name) => namesOf(late).includes(name));
      if (claimsOf(definition, false).some(isRival)) definition.hidden.push(late.action!);
    }
  }
}

/** Lists the names that every object has already. */
function listReservedMembers(actions: readonly Action[]): Map<string, Claim> {
  const reserved = new Map<string, Claim>();
  const reserve = (what: string, names: readonly string[]): void =>
    names.forEach((name) => reserved.set(name, { what, members: [] }));
  reserve("JavaScript's Object", Object.getOwnPropertyNames(Object.prototype));
  reserve('`await`, which would take the object for a promise,', ['then']);
  reserve('ActionObject', [...OBJECT_MEMBERS, ...actions.flatMap(stubsOf).map(stubName)]);
  return reserved;
}

function checkMembers(log: DiagnosticLog, definition: Class, reserved: ReadonlyMap<string, Claim>): void {
  const taken = new Map<string, Claim>();
  const findHolder = (name: string): Claim | undefined => taken.get(name) ?? reserved.get(name);
  const hidden = listLineage(definition).flatMap((each) => each.hidden);
  for (const level of listLineage(definition)) {
    for (const claim of claimsOf(level, level !== definition)) {
      if (claim.action && hidden.includes(claim.action) && isLateAction(level, claim.action)) continue;
      const names = namesOf(claim);
      const rivals = names.filter(
        (name) => findHolder(name) && !(claim.action && findHolder(name)?.action === claim.action),
      );
      // No `as` changes a handler, so where two handlers meet that is the clash to report.
      const name = rivals.find((each) => each === claim.handler && each === findHolder(each)?.handler) ?? rivals[0];
      const rival = name && findHolder(name);
      if (rival && level === definition) {
        const hint =
          name === claim.handler && name === rival.handler
            ? 'rename one (`as` does not change a handler); to override an inherited method, just write its handler'
            : 'rename one, or give it another TypeScript name with `as`';
        log.add('name-clash', claim.at!, `${claim.what} and ${rival.what} both need the member ${quote(name)}`, {
          related: rival.at && [rival.at, `${rival.what} is here`],
          hint,
        });
      }
      if (!rival) for (const each of names) taken.set(each, claim);
    }
  }
}

/** Reports each of `own` whose id is already that of another, or of one in `inherited`. */
function checkIds<T extends Named & { id: number }>(
  log: DiagnosticLog,
  inherited: readonly T[],
  own: readonly T[],
  describe: (each: T) => string,
  hint: string,
): void {
  const byId = new Map(inherited.map((each) => [each.id, each]));
  for (const each of own) {
    const earlier = byId.get(each.id);
    if (!earlier) byId.set(each.id, each);
    // The same name twice has had its own report.
    else if (earlier.name !== each.name) {
      const message = `${describe(each)} has the same id, ${Math.abs(each.id)}, as ${describe(earlier)}`;
      log.add('duplicate-id', each.at, message, { related: [earlier.at, `${quote(earlier.name)} is here`], hint });
    }
  }
}

function checkExports(log: DiagnosticLog, library: Library, inheritedActions: readonly Action[]): void {
  const taken = new Map<string, { from: Named; declaration: Declaration }>();
  const inheritedStubs = new Map(
    inheritedActions.flatMap((declaration) =>
      exportsOf(declaration).map(({ name, from }) => [name, { from, declaration }]),
    ),
  );
  for (const declaration of declarationsOf(library)) {
    for (const { name, from } of [...exportsOf(declaration), ...nativeExportsOf(declaration)]) {
      const earlier = taken.get(name) ?? (declaration.kind === 'action' ? inheritedStubs.get(name) : undefined);
      if (!earlier && name !== 'AC') {
        taken.set(name, { from, declaration });
        continue;
      }
      const rival = earlier ? describeDeclared(earlier.declaration) : 'the table of action descriptors';
      log.add('name-clash', from.at, `${describeDeclared(declaration)} and ${rival} both generate ${quote(name)}`, {
        related: earlier && [earlier.from.at, `${quote(earlier.from.name)} is here`],
        hint: 'rename one',
      });
    }
  }
}

export function checkClashes(log: DiagnosticLog, library: Library): void {
  const dependencies = dependenciesOf(library);
  const inheritedActions = dependencies.flatMap(({ actions }) => [...actions.values()]);
  const actions = [...library.actions.values()];
  const classes = classesOf(library);
  const reserved = listReservedMembers([...inheritedActions, ...actions]);

  checkExports(log, library, inheritedActions);
  checkIds(log, inheritedActions, actions, describeDeclared, 'give it another `id`');
  checkIds(
    log,
    dependencies.flatMap(classesOf),
    classes,
    describeDeclared,
    'a class id is a hash of the lower-cased name: rename one',
  );
  for (const definition of classes) {
    checkMembers(log, definition, reserved);
    const inherited = definition.base ? allMethods(definition.base) : [];
    checkIds(log, inherited, definition.methods, ({ name }) => `the method ${quote(name)}`, 'give it another `id`');
  }
}
