classes:
  Editor:
    doc: A diagram that is being edited, with its selection and its history.
    allow: [missing-field]
    actions:
      Init:
      SetField:
      Undo:
      Redo:
      Clipboard:
      Move: Moves the selection.
    fields:
      Diagram: { type: Diagram, access: read }
      Selection: { type: 'Item[]', doc: Items that lie on the diagram itself. }
      Kinds: { type: 'string[]', access: read, doc: The names of the classes that Add takes. }
      Dragging: { type: bool, doc: 'While this is true, all changes are one step of Undo.' }
      CanUndo: { type: bool, access: read }
      CanRedo: { type: bool, access: read }
      CanPaste: { type: bool, access: read }
      Saved: { type: string, access: read, doc: The diagram as the text of a file. }
    methods:
      Add:
        doc: Adds a shape, and selects it.
        params:
          Kind: { type: string, doc: 'The name of its class, such as Box.' }
          X: double
          Y: double
          Label: { type: string, default: '' }
        results: { Shape: Shape }
      Connect:
        doc: Draws an arrow from one shape to another.
        params: { From: Shape, To: Shape }
        results: { Connector: Connector }
      Group:
        doc: Makes one group of some items, and selects it.
        params: { Items: { type: 'Item[]', min: 2 } }
      Ungroup:
        doc: Takes a group apart, and selects its items.
        params: { Group: Group }
      Save:
        doc: Gives the text of a file, with every change so far.
        results: { Text: string }
      Open:
        doc: Replaces the diagram by that of a file. A file that is damaged changes nothing.
        params:
          Text: string
          Undoable: { type: bool, default: true, doc: Whether Undo brings back the diagram that was there. }
