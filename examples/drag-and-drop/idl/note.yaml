classes:
  Note:
    doc: A Surface that shows lines of text, and takes the text that is dropped on it.
    extends: Surface
    actions: [Init]
    fields:
      Content: { type: Text, access: read, doc: What it shows. }
    methods:
      SelectAt:
        doc: Selects the line at a height, so that it can be dragged.
        params: { Y: double }
        errors: { NoData: There is no line there. }
