// What generated code records of the third parties' definitions that it was built with. See runtime/plugins/.
import { createHash } from 'node:crypto';
import type { Action, Class, Constant, Declaration, IdlFile, Library, Limits, Slot, Type } from '../../model/model.js';
import { hasMethod, stubName } from '../../model/names.js';
import { findRoute, isThirdParty } from '../../model/packages.js';
import { listDirectReferences, formatValue, listLineage, startOf } from '../../model/queries.js';
import { formatType } from '../../model/types.js';
import { toPropertyKey, toStringLiteral } from '../escape.js';
import { arrayText, callText, objectText } from '../layout.js';
import type { ModuleScope } from './module-scope.js';
import { describeCall, describeDeclaration, type Description } from './traits.js';

/**
 * Lists `roots`, and then the types that their values hold. A class or a callback is left out, as it is known only by
 * its name.
 */
function listHeldTypes(roots: readonly Declaration[]): Declaration[] {
  const reached = new Set(roots);
  for (const each of reached)
    for (const other of listDirectReferences(each))
      if (other.kind !== 'class' && other.kind !== 'callback') reached.add(other);
  return [...reached];
}

const nameOf = (library: Library): string => toStringLiteral(library.package || library.specifier);

function recordText(library: Library, { name, traits }: Description): string {
  const members = traits.map(([member, trait]) => `${toPropertyKey(member)}: ${toStringLiteral(trait)}`);
  return arrayText([nameOf(library), toStringLiteral(name), objectText(members)]);
}

const listRecords = (declarations: readonly Declaration[]): string[] =>
  declarations
    .filter(({ file }) => isThirdParty(file.library))
    .map((each) => recordText(each.file.library, describeDeclaration(each)));

const spellLimited = ({ type, min, max, pattern }: Limits & { readonly type: Type }): string =>
  `${formatType(type)} ${min} ${max} ${pattern}`;
const spellSlot = (slot: Slot): string =>
  `${slot.key} ${spellLimited(slot)} ${!!slot.default} ${formatValue(startOf(slot))} ${slot.sizeOf?.key}`;

/** Spells out all of a declaration that a class's generated methods may depend on. */
function spellDeclaration(declaration: Declaration): unknown {
  if (declaration.kind === 'alias') return spellLimited(declaration);
  if (declaration.kind === 'struct') return declaration.fields.map(spellSlot);
  if (declaration.kind !== 'action') return describeDeclaration(declaration).traits;
  const { id, key, async, params, results, shortcuts } = declaration;
  const fixed = shortcuts.map(({ name, fixed }) => [
    name,
    ...[...fixed].map(([slot, value]) => `${slot.key} ${formatValue(value)}`),
  ]);
  return [id, key, async, params.map(spellSlot), results.map(spellSlot), fixed];
}

/** How many hexadecimal digits of a hash make a revision. */
const REVISION_LENGTH = 8;

/** Returns a short text that differs whenever a class's methods for `action` would. */
export function revisionOf(action: Action): string {
  const held = listHeldTypes([action]).filter(
    (each) => each.file.library === action.file.library || isThirdParty(each.file.library),
  );
  return createHash('sha256')
    .update(JSON.stringify(held.map(spellDeclaration)))
    .digest('hex')
    .slice(0, REVISION_LENGTH);
}

function listedText(action: Action): string {
  const shortcuts = action.shortcuts.map((each) => `${toPropertyKey(each.key)}: ${toStringLiteral(stubName(each))}`);
  return objectText([
    `from: ${nameOf(action.file.library)}`,
    `revision: '${revisionOf(action)}'`,
    ...(shortcuts.length > 0 ? [`shortcuts: ${objectText(shortcuts)}`] : []),
  ]);
}

function baseText(base: Class): string {
  const owners = listLineage(base).filter(({ file }) => isThirdParty(file.library));
  const methods = owners.flatMap(({ file, methods }) =>
    methods.map((each) => recordText(file.library, describeCall(each))),
  );
  const held = listHeldTypes(owners).filter((each) => each === base || each.kind !== 'class');
  return arrayText([...listRecords(held), ...methods]);
}

/**
 * Returns the `adapt` of a class's description. Empty if the class neither extends a third party's class nor has a
 * method for a third party's action.
 */
export function adapterText({ base, actions }: Class): string {
  const listed = actions
    .filter(({ action }) => isThirdParty(action.file.library) && hasMethod(action))
    .map(({ action }) => `${toPropertyKey(action.key)}: ${listedText(action)}`);
  const knowledge = [
    ...(listed.length > 0 ? [`actions: ${objectText(listed)}`] : []),
    ...(base && isThirdParty(base.file.library) ? [`base: ${baseText(base)}`] : []),
  ];
  return knowledge.length > 0 ? callText('$.builtWith', [objectText(knowledge)]) : '';
}

/**
 * Returns the local name of a third party's constant. Only the package checks import a constant, so it has a name and
 * an import of its own, which a copy of an older template leaves out.
 */
const constantNameOf = ({ name }: Constant): string => `${name}$$now`;

function usedText(scope: ModuleScope, used: Declaration): string {
  const name = toStringLiteral(used.name);
  if (used.kind === 'action') return scope.descriptor(used);
  if (used.kind === 'constant') return `[${name}, { value: ${constantNameOf(used)} }]`;
  return used.kind === 'enum' || used.kind === 'flags' ? `[${name}, ${scope.value(used)}]` : scope.value(used);
}

/**
 * Lists the statements with which a module checks the third parties' values that it uses. Call this once all else has
 * named its values.
 */
export function listPackageChecks(scope: ModuleScope, { source }: IdlFile): string[] {
  const { library } = scope;
  const constants = [...(library.borrowed.get(source) ?? [])].filter(({ file }) => isThirdParty(file.library));
  const used = [...scope.thirdPartyValues, ...constants];
  const sourceOf = (each: Declaration): Library => findRoute(library, each).library;
  const imports = constants.map(
    (each) =>
      `import { ${each.name} as ${constantNameOf(each)} } from ${toStringLiteral(each.file.library.specifier)};`,
  );
  // Each package is checked alone, as two may hold different releases of a third.
  const checks = [...new Set(used.map(sourceOf))].map((from) => {
    const roots = used.filter((each) => sourceOf(each) === from);
    const values = arrayText(roots.map((each) => usedText(scope, each)));
    return `${callText('$.requireUnchanged', [toStringLiteral(library.package!), values, arrayText(listRecords(listHeldTypes(roots)))])};`;
  });
  return [...imports, ...checks];
}
