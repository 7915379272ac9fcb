// The form of a union is that of the value's option. Where that would be read as an earlier option, it is marked with the
// option's name: `{ "$type": "int64", "value": "7" }`.
import { ERR } from '../../generated/errors.js';
import { createChoice } from '../core/values/composites.js';
import { type Reader, show, type Type } from '../core/values/reader.js';
import { isDictionary } from '../core/values/records.js';
import { type Form, FREED, type JsonSchema, makeLazy, NoForm } from './form.js';
import type { Walk } from './walk.js';

type Direction = 'read' | 'write';

const areApart = (a: Form, b: Form): boolean => !!a.choices && !!b.choices?.every((each) => !a.choices!.includes(each));

/** Whether two options may write the same JSON. A struct writes all of its fields. */
function mayClash(a: Form, b: Form): boolean {
  if (!a.kinds.some((kind) => b.kinds.includes(kind)) || areApart(a, b)) return false;
  if (!a.fields || !b.fields) return true;
  const [own, other] = [a.fields(), b.fields()];
  return own.size === other.size && [...own].every(([key, form]) => other.has(key) && !areApart(form, other.get(key)!));
}

/** Whether an option may write something that looks like a mark, as a record or an `any` may. */
const isOpen = ({ kinds, fields }: Form): boolean => kinds.includes('object') && !fields;

/** Finds the options that may need a mark, by the name that it gives them. */
function findMarked(options: readonly Form[]): Map<string, Form> {
  const clashing = options.filter((option, index) =>
    options.slice(0, index).some((earlier) => mayClash(earlier, option)),
  );
  const marked = new Map<string, Form>();
  for (const [index, option] of options.entries()) {
    if (clashing.includes(option) || (clashing.length > 0 && isOpen(option)))
      marked.set(marked.has(option.name) ? `${option.name} ${index + 1}` : option.name, option);
  }
  return marked;
}

/** Lists the keys of an option that can have only one value, each with that value. */
const listTags = ({ fields }: Form): [key: string, tag: unknown][] =>
  [...(fields?.() ?? [])].flatMap(([key, { choices }]) => (choices?.length === 1 ? [[key, choices[0]]] : []));

/** Counts the options that have each key as a tag. A tag that more of them share is looked at earlier. */
function countTags(options: readonly Form[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [key] of options.flatMap(listTags)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** What a matching tag scores, which is more than any number of other keys. */
const TAG_SCORE = 2 ** 20;

/** Scores how much a value seems meant for an option, so that a refusal is that option's: by its tags, and then by its keys. */
function scoreFit({ fields }: Form, value: unknown, tagCounts: ReadonlyMap<string, number>): number {
  if (!fields || !isDictionary(value)) return 0;
  let score = 0;
  for (const [key, { choices }] of fields()) {
    const given = typeof value[key] === 'bigint' ? String(value[key]) : value[key];
    if (choices?.length === 1 && given === choices[0]) score += TAG_SCORE * tagCounts.get(key)!;
    else if (given !== undefined) score++;
  }
  return score;
}

/** What a union has made of a value. */
interface Outcome {
  result?: unknown;
  option?: Form | undefined;
  isDone?: boolean;
}

/** Makes the function that converts a value by the core's rule for choosing an option. */
function makeChooser(options: readonly Form[], direction: Direction): (value: unknown, walk: Walk) => Outcome {
  const asTypes = options.map((option) => ({
    name: option.name,
    option,
    read: (value: unknown, walk: Reader) => option[direction](value, walk as Walk),
  }));
  const getTagCounts = makeLazy(() => countTags(options));
  const union = createChoice(asTypes as unknown as [Type], (each, value) =>
    scoreFit((each as unknown as (typeof asTypes)[number]).option, value, getTagCounts()),
  );
  return (value, walk) => {
    const outcome: Outcome = {};
    const choose = (): void => {
      outcome.result = union.read(value, walk);
      outcome.option = options[walk.option];
      outcome.isDone = true;
    };
    if (typeof value !== 'object' || value === null) {
      choose();
      return outcome;
    }
    // Each option may walk the same parts again, which would double the work at each level of a recursive union.
    const known = (walk.visit(union, value, outcome, choose) ?? {}) as Outcome;
    if (!known.isDone && !walk.hasFailed) walk.refuseDepth();
    return known;
  };
}

/**
 * Rewords the refusal of an unknown or missing tag, which would name only one option's, so that it lists all that the
 * earlier tags leave open.
 */
function listTagsInRefusal(options: readonly Form[], data: unknown, walk: Walk): void {
  if (!isDictionary(data)) return;
  const issue = walk.issues[0]!;
  let open = options.filter(({ kinds }) => kinds.includes('object')).map((option) => new Map(listTags(option)));
  for (const [key] of [...countTags(options)].sort(([, a], [, b]) => b - a)) {
    const tagged = open.filter((own) => own.has(key));
    const tags = [...new Set(tagged.map((own) => own.get(key)))];
    // Without a tag that every option needs, a refusal of some other key would be a guess. A snapshot may have its old name.
    const isMissing = data[key] === undefined && tagged.length === open.length && !walk.isSaved;
    if (tags.includes(data[key])) open = tagged.filter((own) => own.get(key) === data[key]);
    else if (tags.length > 1 && (isMissing || key === issue.path[walk.path.length])) {
      const message = `expected ${tags.map((tag) => JSON.stringify(tag)).join(' | ')}, got ${show(data[key])}`;
      walk.issues[0] = { ...issue, path: [...walk.path, key], message };
      return;
    }
  }
}

const describeMark = (name: string, schema: JsonSchema): JsonSchema => ({
  type: 'object',
  properties: { $type: { type: 'string', const: name }, value: schema },
  required: ['$type', 'value'],
  additionalProperties: false,
});

/** Narrows the schema of an open option, as whatever looks like one of these marks is read as one. */
function excludeMarks(schema: JsonSchema, names: string[]): JsonSchema {
  const properties = { $type: { enum: names }, value: {} };
  const mark = { type: 'object', properties, required: ['$type', 'value'], maxProperties: 2 };
  return { allOf: [schema, { not: mark }] };
}

export function makeUnionForm(name: string, given: readonly Form[]): Form {
  const options = [...new Set(given.flatMap((each) => each.options ?? each))];
  const [chooseToRead, chooseToWrite] = [makeChooser(options, 'read'), makeChooser(options, 'write')];
  const getMarked = makeLazy(() => findMarked(options));

  function findMark(data: unknown): Form | undefined {
    const isMark = getMarked().size > 0 && isDictionary(data) && 'value' in data && Object.keys(data).length === 2;
    return isMark ? getMarked().get(data['$type'] as string) : undefined;
  }

  /** Whether unmarked data would be read as `option`. */
  function readsAs(data: unknown, option: Form, walk: Walk): boolean {
    if (findMark(data)) return false;
    const { changed, strayKeys } = walk;
    const isSame = chooseToRead(data, walk).option === option && !walk.hasFailed;
    Object.assign(walk, { changed, strayKeys });
    walk.issues.length = 0;
    return isSame;
  }

  return {
    name,
    kinds: [...new Set(options.flatMap(({ kinds }) => kinds))],
    options,
    read(data, walk) {
      const marked = findMark(data);
      if (!marked) {
        const { result } = chooseToRead(data, walk);
        if (walk.hasFailed) listTagsInRefusal(options, data, walk);
        return result;
      }
      walk.path.push('value');
      const value = marked.read((data as { value: unknown }).value, walk);
      walk.path.pop();
      return value;
    },
    write(value, walk) {
      const { result, option } = chooseToWrite(value, walk);
      const mark =
        walk.hasFailed || result === FREED ? undefined : [...getMarked()].find(([, each]) => each === option)?.[0];
      if (mark === undefined || readsAs(result, option!, walk)) return result;
      return { $type: mark, value: result };
    },
    describe(writer) {
      const schemas = new Map(options.map((option) => [option, option.describe(writer)]));
      const hasForm = (option: Form): boolean => !(schemas.get(option) instanceof NoForm);
      const marks = [...getMarked()].filter(([, option]) => hasForm(option));
      const describeBare = (option: Form): JsonSchema =>
        marks.length > 0 && isOpen(option)
          ? excludeMarks(schemas.get(option)!, [...getMarked().keys()])
          : schemas.get(option)!;
      const anyOf = [
        ...options.filter(hasForm).map(describeBare),
        ...marks.map(([mark, option]) => describeMark(mark, schemas.get(option)!)),
      ];
      return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? schemas.get(options[0]!)!);
    },
  };
}

const NULL_FORM: Form = {
  name: 'null',
  kinds: ['null'],
  read: (data, walk) => (data === null ? null : walk.fail(ERR.Args, 'null', data)),
  write: (value, walk) => ((value ?? null) === null ? null : walk.fail(ERR.Args, 'null', value)),
  describe: () => ({ type: 'null' }),
};

export function makeNullableForm(name: string, inner: Form): Form {
  // The UID 0 is written as null too, and so needs a mark.
  if (inner.kinds.includes('null') && !inner.options?.includes(NULL_FORM))
    return makeUnionForm(name, [NULL_FORM, inner]);
  return {
    name,
    kinds: [...inner.kinds, 'null'],
    options: [NULL_FORM, ...(inner.options ?? [inner])],
    read: (data, walk) => (data === null ? null : inner.read(data, walk)),
    write: (value, walk) => (value === null || value === undefined ? null : inner.write(value, walk)),
    describe(writer) {
      const schema = inner.describe(writer);
      return schema instanceof NoForm ? { type: 'null' } : { anyOf: [schema, { type: 'null' }] };
    },
  };
}
