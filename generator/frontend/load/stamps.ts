// Stamps, which differ whenever a file does, and cost no reading of it.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Empty for a file that is not there. */
export function stampOf(file: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(file);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return '';
  }
}

/** The folder of the installed package that a file is part of, if it is in one. */
export const packageOf = (file: string): string | undefined =>
  /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+(?=[/\\])/.exec(file)?.[0];

/** Of a script that is loaded, and of its whole package if it is an installed one. */
export function scriptStamp(file: string): string {
  const folder = packageOf(file);
  if (!folder || !stampOf(file)) return stampOf(file);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => stampOf(join(folder, name))).join();
}
