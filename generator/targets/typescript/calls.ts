// The views of actions and methods, as descriptors and as stubs.
import type { About, Action, Call, Shortcut, Slot } from '../../model/model.js';
import { handlerName, stubName } from '../../model/names.js';
import { formatType, isOptional } from '../../model/types.js';
import { arrayText, group, objectText, series } from '../layout.js';
import { revisionOf } from './built-with.js';
import { argumentsTest } from './checks.js';
import { callComment, type Comment, comment, summaryOf } from './comments.js';
import { slotSpecs } from './descriptions.js';
import { descriptorName, type ModuleScope } from './module-scope.js';
import { callerParameters, resultType, typeText, valueText } from './typescript.js';

export interface SlotView {
  readonly name: string;
  readonly key: string;
  readonly doc: string;
  /** As the IDL spells it. */
  readonly idlType: string;
  readonly optional: boolean;
}

export interface DescriptorView {
  readonly name: string;
  readonly id: number;
  readonly doc: string;
  readonly params: readonly SlotView[];
  readonly results: readonly SlotView[];
  /** The constant that holds the descriptor, and its type. */
  readonly constant: string;
  readonly type: string;
  /** The properties of the object that defines it. */
  readonly spec: readonly string[];
}

export interface StubView {
  readonly name: string;
  readonly comment: Comment;
  /** The first paragraph, for the `acXxx` method. */
  readonly summary: Comment;
  /** The parameters after `object`. */
  readonly parameters: string;
  readonly result: string;
  /** The object's method that it calls if there is one, and the arguments for that. */
  readonly key: string;
  readonly ownArguments: string;
  /** The arguments of the action. */
  readonly arguments: string;
  /** For a shortcut, the stub that it calls. */
  readonly target?: string;
}

export interface ActionView extends DescriptorView {
  readonly internal: boolean;
  readonly stubs: readonly StubView[];
}

export const slotView = (slot: Slot): SlotView => ({
  name: slot.name,
  key: slot.key,
  doc: slot.doc,
  idlType: formatType(slot.type),
  optional: isOptional(slot),
});

function descriptorType(scope: ModuleScope, call: Call): string {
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
  return `$.Descriptor<${group('bare', series([params.length > 0 ? objectText(args, ';') : '$.NoArgs', resultType(scope, call), ...heard]))}>`;
}

/** Reading a key such as `toString` would find Object.prototype's member, so the runtime reads those. */
function valuesGetter(params: readonly Slot[]): string {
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
    params: slotSpecs(scope, params),
    results: slotSpecs(scope, results),
    values: valuesGetter(params),
    accepts: argumentsTest(scope, params),
    async: call.async && scope.runtime('asyncRunner'),
    ...more,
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
    type: descriptorType(scope, call),
    spec,
  };
}

/** The parameters that a shortcut leaves to its caller. */
export const openParams = (action: Action, shortcut: Shortcut): Slot[] =>
  action.params.filter((slot) => !shortcut.fixed.has(slot));

/** The arguments with which a shortcut calls its action. */
export function shortcutArguments(scope: ModuleScope, action: Action, shortcut: Shortcut): string {
  const names = scope.parameterNames(openParams(action, shortcut));
  return series(action.params.map((slot) => names.get(slot) ?? valueText(scope, shortcut.fixed.get(slot)!)));
}

/** What to say of a shortcut, which takes from its action whatever it does not say itself. */
export const aboutShortcut = (action: Action, { doc, deprecated }: Shortcut): About => ({
  doc: doc || summaryOf(action.doc),
  deprecated: deprecated ?? action.deprecated,
});

function stubView(scope: ModuleScope, action: Action, shortcut?: Shortcut): StubView {
  const params = shortcut ? openParams(action, shortcut) : action.params;
  const about = shortcut ? aboutShortcut(action, shortcut) : action;
  const names = scope.parameterNames(params);
  return {
    name: stubName(shortcut ?? action),
    comment: callComment(action, about, names, action.file),
    summary: comment({ doc: summaryOf(about.doc), deprecated: about.deprecated }),
    parameters: series(callerParameters(scope, params)),
    result: resultType(scope, action),
    key: (shortcut ?? action).key,
    ownArguments: series([...names.values()]),
    arguments: shortcut ? shortcutArguments(scope, action, shortcut) : series([...names.values()]),
    ...(shortcut && { target: stubName(action) }),
  };
}

export function actionView(scope: ModuleScope, action: Action): ActionView {
  const { internal, builtin, shortcuts } = action;
  const more = {
    internal,
    builtin,
    shortcuts: shortcuts.length > 0 && objectText(shortcuts.map(stubName)),
    method: !internal && `(object) => object.${action.key}`,
    // The standard actions never change.
    revision: !internal && scope.library.uses.length > 0 && `'${revisionOf(action)}'`,
  };
  const stubs = internal
    ? []
    : [stubView(scope, action), ...shortcuts.map((shortcut) => stubView(scope, action, shortcut))];
  return { ...descriptorView(scope, action, descriptorName(action), more), internal, stubs };
}
