export const MEBIBYTE = 2 ** 20;

/** The limits past which a definition is refused, so that no input can exhaust memory or the stack. */
export const LIMITS = {
  fileBytes: 16 * MEBIBYTE,
  /** The greatest depth of YAML, of type expressions, of structs held by value and of inheritance. */
  nesting: 64,
  /** The most nodes in one file, with aliases expanded. */
  nodes: 1_000_000,
  /** The most characters of text in one file, with aliases expanded. */
  characters: 32 * 1024 * 1024,
  /** The most diagnostics with one code in a report. Further ones are left out. */
  diagnosticsPerCode: 1000,
} as const;
