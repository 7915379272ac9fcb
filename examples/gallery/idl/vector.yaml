constants:
  CANVAS_LIMIT: { type: int32, value: 1000000, doc: The largest size of a Vector and its furthest distance from 0. }
enums:
  Direction: { type: string, values: { LEFT: left, RIGHT: right, UP: up, DOWN: down } }
types:
  Colour: { type: string, pattern: '^#[0-9a-fA-F]{6}$' }
  VectorInput: Click | Arrow
structs:
  Click: { fields: { Kind: { const: click } } }
  Arrow: { fields: { Kind: { const: arrow }, Direction: Direction } }
callbacks:
  OnInput: { params: { Event: VectorInput } }
classes:
  Vector:
    doc: An SVG path, stretched to fill a box.
    actions:
      Show: Sets Visible. Drawing is left to whoever subscribes.
      Hide: Clears Visible.
      Move: Stops at CANVAS_LIMIT.
      Resize: A negative size, or one past CANVAS_LIMIT, gives OutOfRange.
      Focus: Takes the focus from any other Vector of the same owner.
      LostFocus: Clears HasFocus.
      Enable: Takes input again.
      Disable: Drops input. Code can still move and resize it.
      DataFeed: XML and CONTENT of the form `<path d="…"/>` replace Path.
    fields:
      Path: { type: string, virtual: true, doc: 'SVG path data, at any scale. It starts as a square.' }
      Fill: { type: Colour, default: '#2563eb' }
      X: { type: double, min: -1000000, max: CANVAS_LIMIT }
      Y: { type: double, min: -1000000, max: CANVAS_LIMIT }
      Width: { type: double, default: 100, min: 0, max: CANVAS_LIMIT }
      Height: { type: double, default: 100, min: 0, max: CANVAS_LIMIT }
      Visible: { type: bool, access: read }
      Enabled: { type: bool, access: read, default: true }
      HasFocus: { type: bool, access: read }
      Listener: { type: OnInput, transient: true, doc: Hears the input that is not dropped. }
    methods:
      Input:
        doc: Delivers a person's input. A click also gives the focus, and an arrow needs it.
        params: { Event: VectorInput }
        errors: { NothingDone: The input was dropped. }
      Blur:
        doc: Gives up the focus. LostFocus is internal, so a client cannot send it.
      Outline:
        doc: Gives Path as it lies in the box.
        results: { Data: string }
