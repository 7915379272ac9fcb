classes:
  XML:
    doc: An XML tree whose keys are XPath 1.0 expressions, and so are case-sensitive.
    actions:
      GetKey: Gives the text of the first match, or the value of an expression such as `count(//a)`.
      SetKey: Sets the text of the first match. A last step of `/name` or `/@name` is added if it is missing.
      DataFeed: XML and CONTENT replace the tree.
      SaveToObject: Writes UTF-8.
    fields:
      Statement: { type: string, virtual: true, doc: The tree as text. }
      Namespaces: { type: Record<string>, doc: The URI of each prefix that keys use. }
