interface Entry {
  readonly severity: 'error' | 'warning';
  /** What the diagnostic means and what to do, in Markdown. docs/diagnostics.md is made from these texts. */
  readonly about: string;
}

const error = (about: string): Entry => ({ severity: 'error', about });
const warning = (about: string): Entry => ({ severity: 'warning', about });

const FILES = {
  'cannot-read': error('A file or folder is missing or cannot be read. The exit code is 2.'),
  'cannot-write': error('An output file cannot be written. The exit code is 2, and the output is left as it was.'),
  'no-definitions': warning('The IDL folder holds no `.yaml` or `.yml` file.'),
  'invalid-encoding': error('The file is binary, or its bytes do not fit its encoding. Save it as UTF-8.'),
  'legacy-encoding': warning('The file is not UTF-8 or UTF-16, and was read as Windows-1252. Save it as UTF-8.'),
  'too-large': error(
    'The file passes a limit on its size, on its size with aliases expanded, or of the heap. Split it.',
  ),
  'too-deep': error('YAML, a type, a struct or a class hierarchy nests more than 64 levels.'),
  'yaml-syntax': error('The file is not valid YAML. The hint names the likely cause.'),
  'invalid-alias': error(
    'An alias has no anchor before it or lies inside its own anchor, or `<<` merges something other than maps.',
  ),
  'duplicate-key': error('A map has the same key twice.'),
};

const DEFINITIONS = {
  'unknown-key': error('The key has no meaning in this place. Keys of your own begin with `x-`.'),
  'missing-key': error('A required key, such as `type` or `values`, is absent or empty.'),
  'wrong-kind': error('A map, a list or a single value stands where another of the three belongs.'),
  'invalid-value': error('A value does not fit its key or its type.'),
  'out-of-range': error('A number lies outside its type, or a default outside its `min` and `max`.'),
  'invalid-name': error(
    'A name is not made of ASCII letters, digits and `_`, or is one of the few that cannot be used.',
  ),
  'invalid-type': error('A type expression cannot be parsed.'),
  'unknown-type': error('No definition or built-in type has this name.'),
  'unknown-action': error('No action has this name, or the class has no such action or method.'),
  'unknown-member': error('The enum, struct or parameter list has nothing of this name.'),
  'ambiguous-name': error('Two packages in `uses` define this name.'),
  'duplicate-name': error(
    'Two definitions have one name, or an action is listed twice or redefines one that is already in scope.',
  ),
  'duplicate-id': error('Two actions, two methods of a class or two classes have one id.'),
  'name-clash': error(
    'Two different names become the same in TypeScript, or a member hits an inherited one. Rename one, or give it `as`.',
  ),
  'invalid-base': error('`extends` names something that is not a class.'),
  'inheritance-cycle': error('A class extends itself, directly or not.'),
  'infinite-struct': error(
    'A struct contains itself, so it has no starting value. Make the field nullable or a list, or put another option first in its union.',
  ),
  'circular-type': error(
    'A named type is only itself, or has itself as an option. It may contain itself inside a list, a `Record` or a struct.',
  ),
  'invalid-pattern': error('A `pattern` is not a JavaScript regular expression with the `u` flag.'),
  'tag-clash': error('Two structs of a union have the same value in the `const` field that tells them apart.'),
  'missing-module': error('The `from` of a class or schema names no file of the project, and no installed package.'),
  'invalid-option': error(
    '`min`, `max`, `sizeOf` or another option does not apply here, or contradicts its neighbour.',
  ),
  'not-threadable': error(
    'A call under `threaded` takes or returns an object, a function, or a class or schema of your own, or is one that the runtime itself carries out.',
  ),
  'not-native': error('A native class has a field or a call with something that cannot cross to C++.'),
  'shadowed-type': warning(
    'A type has the name of a standard, built-in or imported one, and hides it in this project.',
  ),
  'constant-as-text': warning(
    'A word in `default` or `const` is the name of a constant, but is taken as text. Put it in quotes, or write the value.',
  ),
  'stays-on-thread': warning(
    'A class has threaded calls, and a field with a class or schema of your own, which is null on the other thread.',
  ),
  'missing-action': warning(
    'A class lists an action without the one that it is paired with, such as Show without Hide.',
  ),
  'twin-lacks-init': warning(
    'A class has threaded calls, and an Init in C++. A threaded call runs on a twin, which has had no Init.',
  ),
  'missing-field': warning(
    'A class lists an action without a field that its contract relies on, such as Seek without Position.',
  ),
  'subscribe-instead': warning('A class lists an action that is meant to be subscribed to, such as DragDrop.'),
};

const OUTPUT = {
  'invalid-package': error(
    'A package in `uses` is not installed, has no model file, or has one that needs a newer actiongen.',
  ),
  'template-error': error('A template of your own cannot be compiled or rendered, or has a name that means nothing.'),
  'format-failed': error("Prettier could not load the project's config or format a file."),
  'module-mismatch': warning(
    '`emit: js` writes ES modules, which Node does not load in a package of `"type": "commonjs"`. Set `emit: cjs`.',
  ),
  'path-clash': error('Two outputs would have the same path, or paths that differ only in case.'),
  'foreign-file': error(
    "A file without actiongen's header is where an output belongs, a link leads out of the output folder, or the folder is another project's.",
  ),
  'missing-output': error('From `check`: a generated file does not exist.'),
  'outdated-output': error('From `check`: a generated file was edited, or its definition has changed.'),
  'stale-output': error('From `check`: a generated file no longer has a definition.'),
  'unused-native': warning('From `scaffold`: a native class is implemented in TypeScript, so its C++ would never run.'),
  'orphaned-handler': warning('From `scaffold`: a class has a handler for which the IDL has no action or method.'),
  'cannot-scaffold': error(
    "From `scaffold`: a source file has a syntax error or is UTF-16, does not export a base class, or holds something else where a class's file belongs.",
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
