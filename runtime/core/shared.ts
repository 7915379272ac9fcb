// A program may load several copies of one release: as ESM and as CommonJS, inline and installed, or installed twice.
// They all use the first copy's tables and classes, so that they see the same objects. Another release has its own.

export const VERSION = '1.2.0';

const values = ((globalThis as Record<symbol, Record<string, unknown> | undefined>)[
  Symbol.for(`actiongen@${VERSION}`)
] ??= {});

/** Returns the value that the first copy of this release gave under `name`, which is `own` if this is that copy. */
export const shared = <T>(name: string, own: T): T => (values[name] ??= own) as T;

/**
 * Describes, for a message, which other release an object or a prototype belongs to, if any. One that names no release
 * is of 1.0.0.
 */
export function describeOtherRelease(value: object): string | undefined {
  const release = '$send' in value ? ((value as { $release?: string }).$release ?? '1.0.0') : VERSION;
  return release === VERSION ? undefined : `of actiongen ${release}, which actiongen ${VERSION} cannot use`;
}
