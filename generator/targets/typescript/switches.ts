// The functions that choose one of a union's structs by its tag. V8 inlines only short functions, and only those that a
// program reaches, so a wide union has many short ones: what a call costs then depends little on the structs it never gets.
import type { Literal } from '../../model/model.js';
import { groupTags } from './tag-groups.js';
import { literalText } from './typescript.js';

const PARAMETERS = { value: 'value: $.Untested', depth: 'depth?: number' };
export type Parameter = keyof typeof PARAMETERS;

/** An expression, and the parameters that it reads. The compiler may refuse one that is unused. */
export interface Outcome {
  readonly result: string;
  readonly uses: readonly Parameter[];
}

export interface Case extends Outcome {
  readonly tag: Literal;
}

export interface SwitchView {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly type: string;
  /** The statements before the `switch`. */
  readonly prelude: readonly string[];
  readonly subject: string;
  readonly cases: readonly { readonly labels: readonly string[]; readonly result: string }[];
  /** The result for an unknown tag. */
  readonly otherwise: string;
}

/** The function that is handed the value. Its `prelude` declares `tag`. */
type Entry = Pick<SwitchView, 'name' | 'type' | 'prelude' | 'otherwise'>;

const usedBy = (cases: readonly Case[]): Parameter[] =>
  (['value', 'depth'] as const).filter((name) => cases.some(({ uses }) => uses.includes(name)));

/** The function `head`, after those that it calls. */
function branch(head: Omit<SwitchView, 'subject' | 'cases'>, cases: readonly Case[], isEntry: boolean): SwitchView[] {
  const split = groupTags(cases.map(({ tag }) => tag));
  if (!split)
    return [
      { ...head, subject: 'tag', cases: cases.map(({ tag, result }) => ({ labels: [literalText(tag)], result })) },
    ];

  const groups = split.groups.map(({ codes, indexes }, position) => {
    const name = `${head.name}$${position + 1}`;
    const members = indexes.map((index) => cases[index]!);
    const uses = usedBy(members);
    const parameters = [`tag: ${split.type}`, ...uses.map((each) => PARAMETERS[each])];
    return {
      functions: branch({ ...head, name, parameters, prelude: [] }, members, false),
      labels: codes.map(String),
      result: `${name}(${['tag', ...uses].join(', ')})`,
    };
  });
  const refusals = [
    ...(isEntry ? [`typeof tag !== '${split.type}'`] : []),
    ...(split.shortest > 0 ? [`tag.length < ${split.shortest}`] : []),
  ];
  const guard = refusals.length > 0 ? [`if (${refusals.join(' || ')}) return ${head.otherwise};`] : [];
  return [
    ...groups.flatMap(({ functions }) => functions),
    {
      ...head,
      prelude: [...head.prelude, ...guard],
      subject: split.code,
      cases: groups.map(({ labels, result }) => ({ labels, result })),
    },
  ];
}

export function switchViews(entry: Entry, cases: readonly Case[]): SwitchView[] {
  const parameters = [PARAMETERS.value, ...(usedBy(cases).includes('depth') ? [PARAMETERS.depth] : [])];
  return branch({ ...entry, parameters }, cases, true);
}
