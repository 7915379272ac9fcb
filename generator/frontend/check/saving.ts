// `was` and `transient`, which say how a thing is saved.
import { quote } from '../../diagnostics/log.js';
import type { Named } from '../../model/model.js';
import { listOldKeys, type Saved, savedKeyOf } from '../../model/saving.js';
import { isNull, type Node } from '../../model/tree.js';
import { checkName, readBoolean, readList } from '../schema/read.js';
import type { Scope } from './scope.js';

/** Reads the two keys into `named`. A member of a string enum is saved as its text, so there `was` may be any text. */
export function readSaving(scope: Scope, named: Named, keys: { was?: Node; transient?: Node }): void {
  const { log } = scope;
  if (keys.was || keys.transient) scope.noteFormat(3);
  if (keys.transient) named.transient = readBoolean(log, keys.transient);
  if (!keys.was || (isNull(keys.was) && keys.was.kind === 'scalar' && keys.was.text === '')) return;
  const names = keys.was.kind === 'scalar' ? [keys.was] : readList(log, keys.was, 'names');
  named.was = names.filter((name) => 'text' in named || checkName(log, name));
}

/** Refuses an old name that one of `all` has or had too, as data saved under it could mean either. Only `own` are reported. */
export function checkOldNames({ log }: Scope, own: readonly Saved[], all = own): void {
  for (const saved of own) {
    for (const [index, key] of listOldKeys(saved).entries()) {
      const at = saved.was![index]!;
      const earlier = all.slice(0, all.indexOf(saved));
      const holder =
        all.find((each) => savedKeyOf(each) === key) ?? earlier.find((each) => listOldKeys(each).includes(key));
      if (!holder) continue;
      log.add(
        'name-clash',
        at,
        `what was saved as ${quote(at.text)} is already taken by ${holder === saved ? 'this name itself' : `another, ${holder.name}`}`,
        {
          related: [holder.at, `${quote(holder.name)} is here`],
          hint: 'remove it from `was`',
        },
      );
    }
  }
}
