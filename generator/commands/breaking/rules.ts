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
    'A type, constant, action or class is gone, or has another name. If it has moved unchanged into a package, its uses are no further break.',
  ),
  'removed-member': breaksCallers(
    'A member, field, method, parameter, result or shortcut is gone, or has another name.',
  ),
  'renamed-member': breaksCallers('A field, method or action has another TypeScript name, through `as`.'),
  'changed-id': breaksCallers('An action or method has another id.'),
  'changed-value': breaksCallers(
    'A constant, or a member of an enum or flags, has another value, as when a list is reordered, or a shortcut fixes other values.',
  ),
  'changed-type': breaksCallers(
    'A parameter, result, field or named type has another type, or a definition is of another kind or width.',
  ),
  'changed-order': breaksCallers('A parameter or result is at another position.'),
  'newly-required': breaksCallers('A parameter or struct field must now be given: it is new, or has lost its default.'),
  'added-result': breaksCallers('A call has a further result, which changes what it returns.'),
  'changed-default': breaksCallers('A default, a starting value or a `sizeOf` is different.'),
  'narrowed-range': breaksCallers('`min` is higher or `max` is lower.'),
  'changed-pattern': breaksCallers('A `pattern` is new or different. Whether it lets more through is not worked out.'),
  'narrowed-access': breaksCallers(
    'A field can no longer be read or written as before, or an action has become internal.',
  ),
  'changed-base': breaksCallers('A class no longer extends the class that it did, directly or not.'),
  'dropped-action': breaksCallers('A class no longer supports an action.'),
  'dropped-thread': breaksCallers('A call is no longer under `threaded`.'),
  'changed-async': breaksCallers('A call has become async, or is no longer.'),
  'removed-was': {
    breaks: 'saved data',
    about: 'A name is gone from `was`, so what was saved under it no longer opens.',
  } as Rule,
  'new-handler': breaksImplementers('A class has a new action or method, which needs a handler.'),
  'added-parameter': breaksImplementers(
    'A call, or a struct that it takes, has a new optional parameter or field. A call of `super` has to give it. So has a call of a callback that has gained one.',
  ),
  'added-base': breaksImplementers(
    'A class has a new base, above any that it had. Its mixin has to be applied to that.',
  ),
  'unlisted-action': breaksImplementers(
    'A class no longer lists an action that its objects still support, through the runtime or a base that has taken it over.',
  ),
  'no-longer-native': breaksImplementers('A class has lost `native: true`.'),
  'changed-accessors': breaksImplementers(
    'A field needs an accessor that it did not need before, or is no longer virtual.',
  ),
};

export type BreakingCode = keyof typeof BREAKING_RULES;
