import type { About, Class, Field, Support } from '../../model/model.js';
import { hasMethod } from '../../model/names.js';
import { isLateAction } from '../../model/packages.js';
import { listLineage } from '../../model/queries.js';
import { toStringLiteral } from '../escape.js';
import { arrayText, objectText } from '../layout.js';
import { adapterText } from './built-with.js';
import { type DescriptorView, descriptorView } from './calls.js';
import { buildComment, type Comment, summaryOf } from './comments.js';
import { wasText } from './descriptions.js';
import { type FieldView, fieldView } from './fields.js';
import { listOverloads, replacesMethod } from './late-actions.js';
import { aboutText } from './metadata.js';
import { type HandlerView, handlerView, type MethodView, methodView, shortcutView } from './methods.js';
import type { ModuleScope } from './module-scope.js';
import { memberOf } from './traits.js';

export interface ClassView {
  readonly name: string;
  readonly id: number;
  readonly doc: string;
  readonly comment: Comment;
  /** The name of the class inside its mixin function. */
  readonly local: string;
  readonly base?: { readonly name: string; readonly fieldsType: string };
  /** The interface that the class's own extends. */
  readonly baseType: string;
  /** The class's name and those of its bases, as a union of strings. */
  readonly lineage: string;
  readonly fields: readonly FieldView[];
  /** The type of `$unstored`. Empty if the class adds no field that is virtual or write-only. */
  readonly unstoredType: string;
  /** Whether `create` takes any field of the class's own. */
  readonly hasWritableFields: boolean;
  /** Whether the class has a field, action or method of its own, so that an implementation gets or owes something. */
  readonly hasMembers: boolean;
  /** The actions that the class lists. */
  readonly actions: readonly { readonly name: string; readonly doc: string }[];
  readonly methods: readonly DescriptorView[];
  /** Every method that a client can call on the class, for actions, shortcuts and its own methods. */
  readonly calls: readonly MethodView[];
  readonly handlers: readonly HandlerView[];
  /** The type of the static `methods`. Empty if the class adds none. */
  readonly methodsType: string;
  /** The properties that tell the runtime of the class's package and calls. */
  readonly spec: readonly string[];
}

/**
 * Returns the doc and deprecation of an action as a class lists it: `doc`, which is the action's own or a part of it,
 * and then the class's note.
 */
export function describeSupport({ action, note, deprecated }: Support, doc = action.doc): About {
  return { doc: [doc, note].filter(Boolean).join('\n\n'), deprecated: deprecated ?? action.deprecated };
}

function loosenIfLate<View extends MethodView | HandlerView>(definition: Class, { action }: Support, view: View): View {
  if (!isLateAction(definition, action)) return view;
  const overloads = listOverloads('key' in view ? view.key : view.name, view.parameters, view.result);
  return Object.assign(view, { overloads });
}

function classFieldView(scope: ModuleScope, definition: Class, field: Field): FieldView {
  const view = fieldView(scope, field);
  if (!replacesMethod(definition, field)) return view;
  return { ...view, publicType: scope.runtime('Untested'), accessors: false };
}

function actionCallViews(scope: ModuleScope, definition: Class, support: Support): MethodView[] {
  const { action } = support;
  if (!hasMethod(action)) return [];
  const own = methodView(scope, action, scope.descriptor(action), describeSupport(support, summaryOf(action.doc)));
  return [
    loosenIfLate(definition, support, own),
    ...action.shortcuts.map((shortcut) => shortcutView(scope, action, shortcut)),
  ];
}

const isUnstored = ({ virtual, access }: Field): boolean => virtual || access === 'write';

function unstoredTypeText(definition: Class): string {
  if (!definition.fields.some(isUnstored)) return '';
  const fields = listLineage(definition).flatMap((each) => each.fields.filter(isUnstored));
  return objectText(
    fields.map(({ key, access }) => `${key}?: '${access === 'write' ? 'write-only' : 'virtual'}'`),
    ';',
  );
}

export function classView(scope: ModuleScope, definition: Class): ClassView {
  const { name, id, doc, base, actions, methods, threaded } = definition;
  const constants = methods.map((method) => `${name}$${method.name}`);
  const basePackage = base?.file.library.package;
  const lists = {
    package: toStringLiteral(scope.library.package!),
    basePackage: basePackage !== undefined && toStringLiteral(basePackage),
    baseMixin: base?.file.library === scope.library && `() => ${scope.mixin(base)}`,
    actions:
      actions.length > 0 && objectText(actions.map(({ action }) => `${memberOf(action)}: ${scope.descriptor(action)}`)),
    methods: methods.length > 0 && objectText(methods.map(({ key }, index) => `${key}: ${constants[index]}`)),
    threaded: threaded.length > 0 && arrayText(threaded.map((call) => toStringLiteral(call.name))),
    about: aboutText(scope, definition),
    was: wasText(definition),
    transient: definition.transient !== undefined && String(definition.transient),
    adapt: adapterText(definition),
  };
  return {
    name,
    id,
    doc,
    comment: buildComment(definition, definition.file),
    local: scope.innerNameOf(name),
    ...(base && { base: { name: base.name, fieldsType: scope.type(base, 'Fields') } }),
    baseType: base ? scope.type(base, 'Object') : scope.runtime('ActionObject'),
    lineage: listLineage(definition)
      .map((each) => toStringLiteral(each.name))
      .join(' | '),
    fields: definition.fields.map((field) => classFieldView(scope, definition, field)),
    unstoredType: unstoredTypeText(definition),
    hasWritableFields: definition.fields.some(({ access }) => access !== 'read'),
    hasMembers: definition.fields.length + actions.length + methods.length > 0,
    actions: actions.map((support) => ({ name: support.action.name, doc: describeSupport(support).doc })),
    methods: methods.map((method, index) => descriptorView(scope, method, constants[index]!)),
    calls: [
      ...actions.flatMap((support) => actionCallViews(scope, definition, support)),
      ...methods.map((method, index) => methodView(scope, method, constants[index]!, method)),
    ],
    handlers: [
      ...actions.map((support) =>
        loosenIfLate(definition, support, handlerView(scope, support.action, describeSupport(support))),
      ),
      ...methods.map((method) => handlerView(scope, method, method)),
    ],
    methodsType:
      methods.length > 0
        ? objectText(
            methods.map((method, index) => `readonly ${method.name}: typeof ${constants[index]}`),
            ';',
          )
        : '',
    spec: Object.entries(lists).flatMap(([key, value]) => (value ? `${key}: ${value}` : [])),
  };
}
