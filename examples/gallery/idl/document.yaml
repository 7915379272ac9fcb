types:
  Block: Heading | Paragraph | Embed
structs:
  Heading: { fields: { Kind: { const: heading }, Text: string } }
  Paragraph: { fields: { Kind: { const: paragraph }, Text: string } }
  Embed: { fields: { Kind: { const: embed }, Name: string, Object: object } }
classes:
  Document:
    doc: >
      A `<document>` of `<h1>`, `<p>` and `<object class="…" name="…">`, in which loose text is a paragraph. An object's other
      attributes set its fields, and the Document owns it.
    actions:
      Init: Loads Source.
      Refresh: Loads Source again, with new objects. If that fails, the blocks and their objects stay.
    fields:
      Source: { type: 'Source?', access: init }
      Blocks: { type: 'Block[]', access: read }
    methods:
      Find:
        params: { Name: { type: string, min: 1 } }
        results: { Object: object }
        errors: { Search: No embedded object has that name. }
