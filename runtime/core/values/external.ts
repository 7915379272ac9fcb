// Users' own classes and Standard Schemas (standardschema.dev) as types.
import { ERR } from '../../../generated/errors.js';
import { ActionError } from '../errors.js';
import { type Named, NamedSchema } from './named.js';
import { plainCopy } from './plain-copy.js';
import { isPlainObject, type QuickTest, type Reader, type Type } from './reader.js';
import { isRecord } from './schema.js';

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

interface StandardSchema {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict | Promise<unknown>;
    readonly types?: { readonly input: unknown; readonly output: unknown } | undefined;
  };
}

export type InputOf<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>['input'];
/** What a Standard Schema gives. For a struct's validator, that is the struct with every default filled in. */
export type OutputOf<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>['output'];

/** The objects of a class, even if its constructor is private. */
export type InstanceOf<Class> = Class extends abstract new (...args: never) => infer Instance
  ? Instance
  : Class extends { readonly prototype: infer Instance }
    ? Instance
    : never;

/**
 * Throws for a type that is used before it is linked. The project's module may import the generated code, so the
 * generated index links it last.
 */
function refuseUnlinked(name: string): never {
  throw new ActionError(
    ERR.LoadModule,
    `${name} is not linked to its module yet. Import the generated index.js, which does that once it has loaded`,
  );
}

export interface ExternalClass<T> extends Named<T> {
  /** Sets the test for an instance of the class. Generated code calls this. */
  $link(isInstance: QuickTest): void;
}

export function classType<T>(name: string, isInstance: QuickTest = () => refuseUnlinked(name)): ExternalClass<T> {
  const type: Type = {
    kind: 'class',
    name,
    zero: () => null,
    read: (value, reader) => (schema.$accepts(value) ? value : reader.fail(ERR.Args, name, value)),
  };
  const schema = new NamedSchema<T, T>(name, () => type, isInstance);
  return Object.assign(schema, {
    $link: (test: QuickTest) => {
      schema.$accepts = test;
    },
  });
}

export interface ExternalSchema<T, Given> extends Named<T, Given> {
  /** Sets the function that finds the user's schema. Generated code calls this. */
  $link(find: () => StandardSchema): void;
}

function reportIssues({ issues = [] }: Verdict, name: string, reader: Reader): void {
  for (const { message, path = [] } of issues.length > 0 ? issues : [{ message: `expected ${name}` }]) {
    const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
    const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)));
    reader.issues.push({ path: [...reader.path, ...steps], message, code: ERR.Args });
  }
}

/**
 * Counts the keys that a schema inside a union has stripped although a struct of the union declares them. Returns the
 * output, with those keys put back if it is a plain object.
 */
function restoreRivalKeys(output: unknown, given: unknown, reader: Reader): unknown {
  if (!reader.afterStruct || output === given || !isRecord(given)) return output;
  const copy = isRecord(output) ? { ...output } : {};
  const { strayKeys } = reader;
  reader.afterStruct(Object.keys(copy), given, copy);
  return reader.strayKeys > strayKeys && isPlainObject(output) ? copy : output;
}

export function schemaType<T, Given>(
  name: string,
  source: () => StandardSchema = () => refuseUnlinked(name),
): ExternalSchema<T, Given> {
  let standard: StandardSchema['~standard'] | undefined;

  function findStandard(): StandardSchema['~standard'] {
    standard ??= (source() as Partial<StandardSchema> | undefined)?.['~standard'];
    if (!standard) throw new ActionError(ERR.WrongType, `What the type ${name} names is not a Standard Schema`);
    return standard;
  }

  function run(value: unknown): Verdict {
    const verdict = (standard ?? findStandard()).validate(value);
    if (!('then' in verdict)) return verdict;
    // Zod also answers so for a transform that throws.
    verdict.then(undefined, () => {});
    return {
      issues: [
        {
          message: `the schema of ${name} is async, or it threw. A call is checked at once, and cannot wait for a promise`,
        },
      ],
    };
  }

  const type: Type = {
    kind: 'schema',
    name,
    findStandard,
    zero: () => null,
    read(value, reader) {
      const verdict = run(value);
      if (verdict.issues) return reportIssues(verdict, name, reader);
      // A queued call is checked again when it is made, and the schema may not take its own output.
      if (reader.detach) return plainCopy(value, true);
      const output = reader.convert(value, restoreRivalKeys(verdict.value, value, reader));
      return reader.copiesOutputs ? plainCopy(output) : output;
    },
  };
  return Object.assign(new NamedSchema<T, Given>(name, () => type), {
    $link: (find: () => StandardSchema) => {
      source = find;
    },
    $parse(value: unknown): unknown {
      const verdict = value === undefined || value === null ? undefined : run(value);
      return verdict?.issues ? undefined : verdict?.value;
    },
  });
}
