// Stamps, which differ whenever a file does, and cost no reading of it.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Returns a text that changes whenever the file does, or '' if the file is not there. */
export function stampOf(file: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(file);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return '';
  }
}

/** Returns the folder of the installed package that a file is part of, if it is in one. */
export const packageOf = (file: string): string | undefined =>
  /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+(?=[/\\])/.exec(file)?.[0];

/** Returns the stamp of a script, which covers the script's whole package if that is an installed one. */
export function scriptStampOf(file: string): string {
  const folder = packageOf(file);
  if (!folder || !stampOf(file)) return stampOf(file);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => stampOf(join(folder, name))).join();
}
