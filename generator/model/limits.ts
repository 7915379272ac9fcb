/** Past these a definition is refused, so that no input can exhaust memory or the stack. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Of YAML, of type expressions, of structs held by value and of inheritance. */
  nesting: 64,
  /** In one file, with aliases expanded. */
  nodes: 1_000_000,
  /** Of text in one file, with aliases expanded. */
  characters: 32 * 1024 * 1024,
  /** Further diagnostics with the same code are left out of a report. */
  findingsPerCode: 1000,
} as const;
