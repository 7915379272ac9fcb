/** Copies a buffer. One that has been detached counts as empty, where the constructor alone would throw. */
export const copyBytes = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.length > 0 ? bytes : []);

/**
 * Brings over the bytes that a handler has changed in its copy of a buffer, and no others, as the caller may have used
 * the rest meanwhile.
 */
export function copyChanges(sent: Uint8Array, returned: Uint8Array, target: Uint8Array): void {
  for (let index = 0; index < sent.length; index++)
    if (sent[index] !== returned[index]) target[index] = returned[index]!;
}
