import type { DiagnosticLog } from '../../diagnostics/log.js';
import { LIMITS } from '../../model/limits.js';
import type { Slot, Struct, Value } from '../../model/model.js';
import { firstOption, leavesOf } from '../../model/types.js';

function listStructsIn(value: Value): Struct[] {
  if (value.kind === 'list') return value.items.flatMap(listStructsIn);
  return value.kind === 'record'
    ? [...(value.type ? [value.type] : []), ...value.entries.flatMap(([, each]) => listStructsIn(each))]
    : [];
}

/** Lists the structs that the starting value of `field` contains. */
function listContainedStructs(field: Slot): Struct[] {
  if (field.default) return listStructsIn(field.default);
  const first = firstOption(field.type);
  return field.type.kind !== 'nullable' && first.kind === 'struct' ? [first] : [];
}

function suggestCycleFix(field: Slot, inner: Struct): string {
  if (field.default) return 'remove the default';
  return leavesOf(field.type).length > 1
    ? `a union starts as its first option, so put one that has an end before ${inner.name}, or make the field nullable`
    : `make the field nullable (${inner.name}?) or a list`;
}

/** Refuses structs whose starting value would have no end, or too many levels. */
export function checkContainment(log: DiagnosticLog, structs: readonly Struct[]): void {
  const heights = new Map<Struct, number>();
  const open: Struct[] = [];
  let tooDeep = false;

  const checkHeight = (struct: Struct): number => {
    const known = heights.get(struct);
    if (known !== undefined) return known;
    let height = 1;
    open.push(struct);
    for (const field of struct.fields) {
      for (const inner of listContainedStructs(field)) {
        if (open.includes(inner)) {
          const cycle = [...open.slice(open.indexOf(inner)), inner].map(({ name }) => name).join(' → ');
          const hint = suggestCycleFix(field, inner);
          log.add('infinite-struct', field.at, `${inner.name} contains itself (a cycle: ${cycle})`, { hint });
          continue;
        }
        height = Math.max(height, open.length < LIMITS.nesting ? checkHeight(inner) + 1 : Infinity);
        if (height > LIMITS.nesting && !tooDeep)
          log.add('too-deep', field.at, `structs contain each other more than ${LIMITS.nesting} levels deep`);
        tooDeep ||= height > LIMITS.nesting;
      }
    }
    open.pop();
    heights.set(struct, height);
    return height;
  };
  structs.forEach(checkHeight);
}
