types:
  Source: FileSource | ObjectSource
structs:
  FileSource:
    doc: A file, which is opened afresh for each load.
    fields: { Kind: { const: file }, Path: { type: string, min: 1 } }
  ObjectSource:
    doc: An object with Seek and Read, such as a Memory.
    fields: { Kind: { const: object }, Object: object }
