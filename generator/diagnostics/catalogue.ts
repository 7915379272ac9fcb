interface Entry {
  readonly severity: 'error' | 'warning';
  /** What the diagnostic means, in Markdown. docs/diagnostics.md is made from these texts. */
  readonly about: string;
}

const error = (about: string): Entry => ({ severity: 'error', about });
const warning = (about: string): Entry => ({ severity: 'warning', about });

const FILES = {
  'cannot-read': error('A file or folder is missing or unreadable.'),
  'cannot-write': error('An output file cannot be written.'),
  'no-definitions': warning('The IDL folder holds no YAML file.'),
  'invalid-encoding': error('The file is binary, or its bytes do not fit its encoding.'),
  'legacy-encoding': warning('The file was read as Windows-1252.'),
  'too-large': error('A file or the project passes a [limit](limits.md) on size.'),
  'too-deep': error('YAML, a type or a class hierarchy nests too deeply.'),
  'yaml-syntax': error('The file is not valid YAML.'),
  'invalid-alias': error('An alias has no earlier anchor or lies inside it, or `<<` merges something other than maps.'),
  'duplicate-key': error('A map has the same key twice.'),
};

const DEFINITIONS = {
  'unknown-key': error('The key has no meaning here. Your own begin with `x-`.'),
  'missing-key': error('A required key is absent or empty.'),
  'wrong-kind': error('A map, list or single value stands where another kind belongs.'),
  'invalid-value': error('A value does not fit its key or its type.'),
  'out-of-range': error('A number lies outside its type, or a default outside its `min` and `max`.'),
  'invalid-name': error('A name breaks the [rules for names](idl.md#names).'),
  'invalid-type': error('A type expression cannot be parsed.'),
  'unknown-type': error('No type has this name.'),
  'unknown-action': error('There is no such action or method.'),
  'unknown-member': error('There is no such member, field or parameter.'),
  'ambiguous-name': error('Two packages in `uses` define this name.'),
  'duplicate-name': error('A name is defined twice, or an action listed twice.'),
  'duplicate-id': error('Two actions, classes, or methods of a class have one id.'),
  'name-clash': error('Two names become the same in generated code, or a member hits an inherited one.'),
  'invalid-base': error('`extends` names something that is not a class.'),
  'inheritance-cycle': error('A class extends itself, directly or not.'),
  'infinite-struct': error('A struct contains itself, so it has no starting value.'),
  'circular-type': error('A named type is only itself, or has itself as an option.'),
  'invalid-pattern': error('A `pattern` is not a valid regular expression.'),
  'tag-clash': error('No `const` field tells two structs of a union apart.'),
  'missing-module': error('`from` names no file or installed package.'),
  'invalid-option': error('An option such as `min` does not apply here, or contradicts another.'),
  'not-threadable': error(
    'A threaded call has a value that cannot cross threads, or is one that the runtime carries out.',
  ),
  'not-native': error('A native class has a value that cannot cross to C++.'),
  'shadowed-type': warning('A type hides a standard, built-in or imported one.'),
  'constant-as-text': warning(
    "A constant's name in `default` or `const` is taken as text. `allow` does not silence this.",
  ),
  'stays-on-thread': warning('A field of your own class or schema is null in a threaded call.'),
  'missing-action': warning('A class lists an action without its partner, such as Show without Hide.'),
  'twin-lacks-init': warning('A threaded call runs on a twin, whose Init in C++ has not run.'),
  'missing-field': warning('A class lists an action without a field that it needs, such as Seek without Position.'),
  'subscribe-instead': warning('A class lists an action that is meant to be subscribed to, such as DragDrop.'),
};

const OUTPUT = {
  'invalid-package': error('A package in `uses` is missing, has no model, or needs a newer actiongen.'),
  'template-error': error('A template cannot be compiled or rendered, or its name means nothing.'),
  'format-failed': error('Prettier could not load its config or format a file.'),
  'module-mismatch': warning('`emit: js` writes ES modules into a CommonJS package.'),
  'path-clash': error('Two outputs have the same path, ignoring case.'),
  'foreign-file': error(
    "An output would replace a file of yours or another project's, or follow a link out of its folder.",
  ),
  'missing-output': error('`check` misses a generated file.'),
  'outdated-output': error('`check` finds that a generated file or its definition was edited.'),
  'stale-output': error('`check` finds a generated file with no definition.'),
  'unused-native': warning('`scaffold` finds a native class implemented in TypeScript, so its C++ never runs.'),
  'orphaned-handler': warning('`scaffold` finds a handler with no action or method.'),
  'cannot-scaffold': error(
    'A source file has a syntax error, is UTF-16, does not export a base class, or is in the way.',
  ),
};

/** Every code that reading, checking and writing can report, by section of the docs. */
export const SECTIONS = { Files: FILES, Definitions: DEFINITIONS, Output: OUTPUT };
export const CATALOGUE = { ...FILES, ...DEFINITIONS, ...OUTPUT };
export type Code = keyof typeof CATALOGUE;

/** The warnings that a declaration's `allow` can silence. */
export const ALLOWABLE = (Object.keys(DEFINITIONS) as Code[]).filter(
  (code) => CATALOGUE[code].severity === 'warning' && code !== 'constant-as-text',
);
