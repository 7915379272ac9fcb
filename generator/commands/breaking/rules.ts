interface Rule {
  /** Whose code the change breaks. A change that breaks only implementers is a warning. */
  readonly breaks: 'callers' | 'implementers' | 'saved data';
  /** The rule's description, in Markdown. docs/breaking-changes.md is made from these. */
  readonly about: string;
}

const breaksCallers = (about: string): Rule => ({ breaks: 'callers', about });
const breaksImplementers = (about: string): Rule => ({ breaks: 'implementers', about });

export const BREAKING_RULES = {
  'removed-definition': breaksCallers(
    'A definition is gone or renamed. If it moved unchanged into a package, its uses are no further break.',
  ),
  'removed-member': breaksCallers('A member, field, method, parameter, result or shortcut is gone or renamed.'),
  'renamed-member': breaksCallers('`as` gives a field, method or action another name.'),
  'changed-id': breaksCallers('An action or method has another id.'),
  'changed-value': breaksCallers('A constant, a member or a shortcut has another value, as when an enum is reordered.'),
  'changed-type': breaksCallers('Something has another type, or a definition another kind or width.'),
  'changed-order': breaksCallers('A parameter or result has moved.'),
  'newly-required': breaksCallers('A required parameter or struct field is new, or has lost its default.'),
  'added-result': breaksCallers('A call has a further result.'),
  'changed-default': breaksCallers('A default, a starting value or a `sizeOf` is different.'),
  'narrowed-range': breaksCallers('`min` is higher or `max` is lower.'),
  'changed-pattern': breaksCallers('A `pattern` is new or different, even if it is looser.'),
  'narrowed-access': breaksCallers('A field allows less access, or an action has become internal.'),
  'changed-base': breaksCallers('A class has lost a base, direct or not.'),
  'dropped-action': breaksCallers('A class no longer supports an action.'),
  'dropped-thread': breaksCallers('A call is no longer under `threaded`.'),
  'changed-async': breaksCallers('A call has gained or lost `async`.'),
  'removed-was': {
    breaks: 'saved data',
    about: 'A name is gone from `was`, so what was saved under it no longer opens.',
  } as Rule,
  'new-handler': breaksImplementers('A class has a new action or method.'),
  'added-parameter': breaksImplementers(
    'A call, a callback or a struct argument has a new optional part, which calls of `super` or the callback must give.',
  ),
  'added-base': breaksImplementers('A class has a new base, to which its mixin must be applied.'),
  'unlisted-action': breaksImplementers('A class no longer lists an action that the runtime or a base still supports.'),
  'no-longer-native': breaksImplementers('A class has lost `native: true`.'),
  'changed-accessors': breaksImplementers('A field needs a new accessor, or is no longer virtual.'),
};

export type BreakingCode = keyof typeof BREAKING_RULES;
