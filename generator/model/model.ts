// The checked model. Every node keeps the place that it came from.
import type { Node, Source, Span } from '../tree.js';

/** The specifier of the standard definitions. */
export const STANDARD = 'actiongen/runtime';

export interface Named {
  readonly name: string;
  readonly at: Span;
  readonly doc: string;
  /** The reason, which may be empty. Missing if it is not deprecated. */
  readonly deprecated: string | undefined;
}

/** What the docs say of a thing. */
export type About = Pick<Named, 'doc' | 'deprecated'>;

export interface Declared extends Named {
  readonly file: IdlFile;
  /** The IDL that it was read from. */
  readonly body: Node;
}

export interface Member extends Named {
  readonly value: bigint;
}

export interface Enum extends Declared {
  readonly kind: 'enum' | 'flags';
  /** 64-bit flags are bigints. */
  wide: boolean;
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
}

/** An action as a class lists it. */
export interface Support {
  readonly action: Action;
  readonly note: string;
  readonly deprecated: string | undefined;
  readonly at: Span;
}

export type TypeDeclaration = Enum | Struct | Class;
export type Declaration = TypeDeclaration | Action;

export type IntegerName = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'int64' | 'uid' | 'classid';
export type BuiltinName = IntegerName | 'double' | 'bool' | 'string' | 'bytes' | 'object' | 'function' | 'any';

export type Type =
  | TypeDeclaration
  | { readonly kind: 'builtin'; readonly name: BuiltinName }
  | { readonly kind: 'list' | 'nullable'; readonly of: Type }
  | { readonly kind: 'union'; readonly options: readonly [Type, ...Type[]] };

/** A default, or a shortcut's fixed argument. */
export type Value =
  | { readonly kind: 'literal'; readonly value: null | boolean | number | bigint | string }
  | { readonly kind: 'members'; readonly type: Enum; readonly members: readonly Member[] }
  | { readonly kind: 'bytes'; readonly bytes: readonly number[] }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  /** A struct, whose other fields have their starting values, or with no `type` a map in an `any`. */
  | {
      readonly kind: 'record';
      readonly type?: Struct;
      readonly entries: readonly (readonly [key: string, value: Value])[];
    };

/** A parameter, a result or a field. */
export interface Slot extends Named {
  /** Its TypeScript name. */
  readonly key: string;
  readonly type: Type;
  default?: Value | undefined;
  min?: number | bigint | undefined;
  max?: number | bigint | undefined;
  sizeOf?: Slot | undefined;
}

export type Access = 'readwrite' | 'read' | 'write' | 'init';

export interface Field extends Slot {
  readonly access: Access;
  readonly virtual: boolean;
}

/** What actions and methods have in common. */
export interface Call extends Named {
  /** Negative for a method. */
  readonly id: number;
  /** Its name on an object. */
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
  /** The runtime carries it out. Only standard actions can be. */
  readonly builtin: boolean;
  readonly shortcuts: readonly Shortcut[];
  readonly expects: { actions: Action[]; readonly fields: readonly string[]; readonly subscription: boolean };
}

export interface IdlFile {
  /** Relative to the IDL folder. */
  readonly name: string;
  readonly source: Source;
  readonly library: Library;
  doc: string;
  readonly declarations: Declaration[];
}

/** The definitions of one project or package. */
export interface Library {
  /** What to import it from. Empty for the project being built. */
  readonly specifier: string;
  /** The libraries in its scope, the standard one first. Empty for the standard one. */
  readonly uses: readonly Library[];
  readonly files: IdlFile[];
  readonly types: Map<string, TypeDeclaration>;
  /** By lower-cased name. */
  readonly actions: Map<string, Action>;
}
