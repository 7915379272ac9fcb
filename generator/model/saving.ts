// The keys under which a snapshot has a class, a field or a member.
import type { Class, Member, Slot } from './model.js';
import { toMemberName } from './names.js';

export type Saved = Class | Member | Slot;

/** Returns what a thing is saved as: a field as its property, a member of a string enum as its text, and others by name. */
export function savedKeyOf(saved: Saved): string {
  if ('key' in saved) return saved.key;
  return ('text' in saved ? saved.text : undefined) ?? saved.name;
}

/** Lists what `was` says that a thing was saved as before. */
export const listOldKeys = (saved: Saved): string[] =>
  (saved.was ?? []).map(({ text }) => ('key' in saved ? toMemberName(text) : text));
