// The checked model. Every node keeps the place that it came from.
import type { BuiltinName } from './builtins.js';
import type { Node, Scalar, Source, Span } from './tree.js';

/** The specifier of the standard definitions. */
export const STANDARD = 'actiongen/runtime';

export interface Named {
  readonly name: string;
  readonly at: Span;
  readonly doc: string;
  /** Why the definition is deprecated, which may be empty. Undefined if it is not deprecated. */
  readonly deprecated: string | undefined;
  /** Its keys that start with `x-`, which mean nothing to actiongen. */
  readonly extensions?: Readonly<Record<string, Node>> | undefined;
  /** The names that a class, a field or a member was saved under before. */
  was?: readonly Scalar[] | undefined;
  /** Whether a snapshot leaves out this field, or the objects of this class. */
  transient?: boolean | undefined;
}

/** What the docs say of a thing. */
export type About = Pick<Named, 'doc' | 'deprecated' | 'was' | 'transient'>;

export interface Declared extends Named {
  readonly file: IdlFile;
  /** The IDL that the declaration was read from. */
  readonly body: Node;
}

export interface Member extends Named {
  readonly value: bigint;
  /** The member's value in a string enum, where `value` means nothing. */
  readonly text?: string | undefined;
}

export interface Enum extends Declared {
  readonly kind: 'enum' | 'flags';
  /** Whether the type is 64-bit flags, whose values are bigints. */
  wide: boolean;
  /** Whether the enum's values are strings. */
  textual: boolean;
  members: Member[];
}

export interface Struct extends Declared {
  readonly kind: 'struct';
  fields: Slot[];
}

export interface Class extends Declared {
  readonly kind: 'class';
  readonly id: number;
  base: Class | undefined;
  actions: Support[];
  fields: Field[];
  methods: Call[];
  threaded: Call[];
  /** The actions of its bases that the class does not support, as it has a use of its own for their names. */
  readonly hidden: Action[];
  /** Whether the class's handlers and fields are written in C++. */
  native: boolean;
}

/** An action as a class lists it. */
export interface Support {
  readonly action: Action;
  readonly note: string;
  readonly deprecated: string | undefined;
  readonly at: Span;
}

/** What a value has to keep to, beyond its type. */
export interface Limits {
  min?: number | bigint | undefined;
  max?: number | bigint | undefined;
  pattern?: string | undefined;
}

/** A name for another type, with limits of its own. */
export interface Alias extends Declared, Limits {
  readonly kind: 'alias';
  type: Type;
}

/** A class or a Standard Schema that is written in TypeScript. */
export interface External extends Declared {
  readonly kind: 'external';
  readonly form: 'class' | 'schema';
  /** The name of the class or schema in its module, or among the globals. */
  readonly exported: string;
  /** The module to import from: a package, or a path from the project's root. */
  readonly from: Scalar | undefined;
  /** The source file that a path in `from` leads to, once it has been looked for. */
  sourceFile?: string | undefined;
}

export interface Callback extends Declared {
  readonly kind: 'callback';
  params: Slot[];
  returns: Type | undefined;
  readonly async: boolean;
}

export interface Constant extends Declared {
  readonly kind: 'constant';
  type: Type;
  value: Literal;
}

export type TypeDeclaration = Enum | Struct | Class | Alias | External | Callback;
export type Declaration = TypeDeclaration | Action | Constant;
export type Literal = null | boolean | number | bigint | string;

export type Type =
  | TypeDeclaration
  | { readonly kind: 'builtin'; readonly name: BuiltinName }
  /** `member` is that of an enum of numbers, if the value was written as one. */
  | { readonly kind: 'const'; readonly value: NonNullable<Literal>; readonly member?: Member | undefined }
  | { readonly kind: 'list' | 'record' | 'nullable'; readonly of: Type }
  | { readonly kind: 'union'; readonly options: readonly [Type, ...Type[]] };

/** A default, or a shortcut's fixed argument. */
export type Value = Written & {
  /** The option that the value belongs to in each union that it was read through. If none is given, it is the first. */
  readonly options?: readonly Type[];
};

type Written =
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'members'; readonly type: Enum; readonly members: readonly Member[] }
  | { readonly kind: 'bytes'; readonly bytes: readonly number[] }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  /** A struct, whose other fields have their starting values, or with no `type` a `Record` or a map in an `any`. */
  | {
      readonly kind: 'record';
      readonly type?: Struct;
      readonly entries: readonly (readonly [key: string, value: Value])[];
    };

/** A parameter, a result or a field. */
export interface Slot extends Named, Limits {
  /** The slot's name in TypeScript. */
  readonly key: string;
  readonly type: Type;
  default?: Value | undefined;
  sizeOf?: Slot | undefined;
}

export type Access = 'readwrite' | 'read' | 'write' | 'init';

export interface Field extends Slot {
  readonly access: Access;
  readonly virtual: boolean;
}

/** What actions and methods have in common. */
export interface Call extends Named {
  /** The call's id, which is negative for a method. */
  readonly id: number;
  /** The call's name on an object. */
  readonly key: string;
  readonly params: readonly Slot[];
  readonly results: readonly Slot[];
  readonly errors: readonly { readonly name: string; readonly doc: string }[];
  readonly async: boolean;
}

export interface Shortcut extends Named {
  readonly key: string;
  readonly fixed: ReadonlyMap<Slot, Value>;
}

export interface Action extends Call, Declared {
  readonly kind: 'action';
  readonly internal: boolean;
  /** Whether the runtime itself carries the action out, which only a standard action may say. */
  readonly builtin: boolean;
  readonly shortcuts: readonly Shortcut[];
  readonly expects: { actions: Action[]; readonly fields: readonly string[]; readonly subscription: boolean };
}

export interface IdlFile {
  /** The file's path, relative to the IDL folder. */
  readonly name: string;
  readonly source: Source;
  readonly library: Library;
  doc: string;
  readonly declarations: Declaration[];
}

/** The definitions of one project or package. */
export interface Library {
  /** The specifier to import the library from. Empty for the project being built. */
  specifier: string;
  /** The name in the library's package.json, which is empty if it has none. A model from before 1.2.0 does not say. */
  readonly package: string | undefined;
  /** The libraries that are in scope for this one, the standard library first. Empty for the standard library. */
  readonly uses: readonly Library[];
  readonly files: IdlFile[];
  readonly types: Map<string, TypeDeclaration>;
  readonly constants: Map<string, Constant>;
  /** The constants of other libraries whose values this one has taken, by the file that names them. */
  readonly borrowed: Map<Source, Set<Constant>>;
  /** The oldest format of the published model that can hold the library. */
  format: number;
  /** The library's actions, by lower-cased name. */
  readonly actions: Map<string, Action>;
}
