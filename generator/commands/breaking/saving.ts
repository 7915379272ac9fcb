// What a change means for the snapshots that users have saved.
import { quote } from '../../diagnostics/log.js';
import { toMemberName } from '../../model/names.js';
import { listOldKeys, type Saved, savedKeyOf } from '../../model/saving.js';
import type { Changes } from './changes.js';

const opens = (saved: Saved, key: string): boolean => savedKeyOf(saved) === key || listOldKeys(saved).includes(key);

/** Reports each old name that `earlier` opened, and that none of the things beside it opens now. */
export function compareOldNames(changes: Changes, what: string, earlier: Saved, now: readonly Saved[]): void {
  if (!earlier.was) return;
  const match = now.find((each) => opens(each, savedKeyOf(earlier)));
  for (const key of listOldKeys(earlier)) {
    if (match && !now.some((each) => opens(each, key)))
      changes.add('removed-was', match, earlier, `${what} no longer opens what was saved as ${quote(key)}`);
  }
}

/** Returns the start of a hint that suggests `was`, if `gone` may have been renamed: something beside it is new. */
export function suggestWas(gone: Saved, earlier: readonly Saved[], now: readonly Saved[]): string {
  const key = savedKeyOf(gone);
  if (gone.transient || now.some((each) => opens(each, key))) return '';
  const earlierKeys = new Set(earlier.map(savedKeyOf));
  const added = now.filter((each) => ![savedKeyOf(each), ...listOldKeys(each)].some((own) => earlierKeys.has(own)));
  if (added.length === 0) return '';
  const isKeyDerived = 'key' in gone && toMemberName(gone.name) === key;
  const successor = added.length === 1 ? added[0]!.name : 'another';
  return `if it is now ${successor}, give that \`was: ${isKeyDerived ? gone.name : key}\` so that saved data opens; `;
}
