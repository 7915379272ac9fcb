// The views of actions and methods, as descriptors and as stubs.
import type { About, Action, Call, Shortcut, Slot } from '../../model/model.js';
import { handlerName, stubName } from '../../model/names.js';
import { isStandardLibrary } from '../../model/packages.js';
import { formatType, isOptional } from '../../model/types.js';
import { arrayText, joinParts, markGroup, objectText } from '../layout.js';
import { revisionOf } from './built-with.js';
import { argumentsTestText } from './checks.js';
import { buildCallComment, buildComment, type Comment, summaryOf } from './comments.js';
import { slotSpecsText } from './descriptions.js';
import { aboutText } from './metadata.js';
import { descriptorNameOf, type ModuleScope } from './module-scope.js';
import { argumentText, listCallerParameters, resultTypeText, typeText } from './typescript.js';

export interface SlotView {
  readonly name: string;
  readonly key: string;
  readonly doc: string;
  /** The slot's type, as the IDL spells it. */
  readonly idlType: string;
  readonly optional: boolean;
}

export interface DescriptorView {
  readonly name: string;
  readonly id: number;
  readonly doc: string;
  readonly params: readonly SlotView[];
  readonly results: readonly SlotView[];
  /** The name of the constant that holds the descriptor. `type` is that constant's type. */
  readonly constant: string;
  readonly type: string;
  /** The properties of the object that defines the descriptor. */
  readonly spec: readonly string[];
}

export interface StubView {
  readonly name: string;
  readonly comment: Comment;
  /** The first paragraph of the doc, for the `acXxx` method. */
  readonly summary: Comment;
  /** The parameters after `object`. */
  readonly parameters: string;
  readonly result: string;
  /** The object's method that the stub calls, if the object has it. `ownArguments` are the arguments for that. */
  readonly key: string;
  readonly ownArguments: string;
  /** The arguments of the action. */
  readonly arguments: string;
  /** For a shortcut, the stub that it calls. */
  readonly target?: string;
}

export interface ActionView extends DescriptorView {
  readonly internal: boolean;
  /**
   * The properties that a standard action is given in a second step, so that a bundler can drop them. `plain` is the
   * constant that holds the descriptor after the first step, which is `constant` if there is no second.
   */
  readonly quick: readonly string[];
  readonly plain: string;
  readonly stubs: readonly StubView[];
}

export const slotView = (slot: Slot): SlotView => ({
  name: slot.name,
  key: slot.key,
  doc: slot.doc,
  idlType: formatType(slot.type),
  optional: isOptional(slot),
});

function descriptorTypeText(scope: ModuleScope, call: Call): string {
  const { params } = call;
  const given = params.map((slot) => typeText(scope, slot.type, 'given'));
  const received = params.map((slot) => typeText(scope, slot.type, 'received'));
  const args = params.map((slot, index) =>
    isOptional(slot) ? `${slot.key}?: ${given[index]} | undefined` : `${slot.key}: ${given[index]}`,
  );
  const heard =
    given.join() === received.join()
      ? []
      : [
          objectText(
            params.map((slot, index) => `${slot.key}: ${received[index]}`),
            ';',
          ),
        ];
  return `$.Descriptor<${markGroup('bare', joinParts([params.length > 0 ? objectText(args, ';') : '$.NoArgs', resultTypeText(scope, call), ...heard]))}>`;
}

/**
 * Returns a function that lists a call's arguments in order. Empty if there are none, or if reading a key such as
 * `toString` would find Object.prototype's member: the runtime then reads them.
 */
function valuesGetterText(params: readonly Slot[]): string {
  const isPlain = params.length > 0 && !params.some(({ key }) => key in Object.prototype);
  return isPlain ? `(args) => ${arrayText(params.map(({ key }) => `args.${key}`))}` : '';
}

export function descriptorView(
  scope: ModuleScope,
  call: Call,
  constant: string,
  more: Record<string, string | boolean> = {},
): DescriptorView {
  const { name, id, doc, params, results } = call;
  const properties = {
    params: slotSpecsText(scope, params),
    results: slotSpecsText(scope, results),
    values: valuesGetterText(params),
    accepts: argumentsTestText(scope, params),
    async: call.async && scope.runtime('asyncRunner'),
    ...more,
    about: aboutText(scope, call),
    handler: `(object) => object.${handlerName(call)}`,
  };
  const spec = Object.entries(properties).flatMap(([key, value]) => (value ? `${key}: ${value}` : []));
  return {
    name,
    id,
    doc,
    params: params.map(slotView),
    results: results.map(slotView),
    constant,
    type: descriptorTypeText(scope, call),
    spec,
  };
}

/** Lists the parameters that a shortcut leaves to its caller. */
export const listOpenParams = (action: Action, shortcut: Shortcut): Slot[] =>
  action.params.filter((slot) => !shortcut.fixed.has(slot));

/** Returns the arguments with which a shortcut calls its action. */
export function shortcutArgumentsText(scope: ModuleScope, action: Action, shortcut: Shortcut): string {
  const names = scope.parameterNames(listOpenParams(action, shortcut));
  return joinParts(
    action.params.map((slot) => names.get(slot) ?? argumentText(scope, slot, shortcut.fixed.get(slot)!)),
  );
}

/** Returns the doc and deprecation of a shortcut, which takes from its action whatever it does not say itself. */
export const describeShortcut = (action: Action, { doc, deprecated }: Shortcut): About => ({
  doc: doc || summaryOf(action.doc),
  deprecated: deprecated ?? action.deprecated,
});

function stubView(scope: ModuleScope, action: Action, shortcut?: Shortcut): StubView {
  const params = shortcut ? listOpenParams(action, shortcut) : action.params;
  const about = shortcut ? describeShortcut(action, shortcut) : action;
  const names = scope.parameterNames(params);
  return {
    name: stubName(shortcut ?? action),
    comment: buildCallComment(action, about, names, action.file),
    summary: buildComment({ doc: summaryOf(about.doc), deprecated: about.deprecated }),
    parameters: joinParts(listCallerParameters(scope, params)),
    result: resultTypeText(scope, action),
    key: (shortcut ?? action).key,
    ownArguments: joinParts([...names.values()]),
    arguments: shortcut ? shortcutArgumentsText(scope, action, shortcut) : joinParts([...names.values()]),
    ...(shortcut && { target: stubName(action) }),
  };
}

const QUICK_CODE = /^(?:values|accepts|method|handler):/;

export function actionView(scope: ModuleScope, action: Action): ActionView {
  const { internal, builtin, shortcuts } = action;
  const isStandard = isStandardLibrary(scope.library);
  const more = {
    internal,
    builtin,
    shortcuts: shortcuts.length > 0 && objectText(shortcuts.map(stubName)),
    method: !internal && `(object) => object.${action.key}`,
    // The standard actions never change.
    revision: !internal && !isStandard && `'${revisionOf(action)}'`,
  };
  const stubs = internal
    ? []
    : [stubView(scope, action), ...shortcuts.map((shortcut) => stubView(scope, action, shortcut))];
  const view = descriptorView(scope, action, descriptorNameOf(action), more);
  // The runtime calls the built-in actions itself, so every program needs their quick code.
  const quick = isStandard && !builtin ? view.spec.filter((property) => QUICK_CODE.test(property)) : [];
  return {
    ...view,
    spec: view.spec.filter((property) => !quick.includes(property)),
    quick,
    plain: quick.length > 0 ? `${view.constant}$plain` : view.constant,
    internal,
    stubs,
  };
}
