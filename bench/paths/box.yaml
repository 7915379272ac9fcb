enums:
  Depth: { values: { LOW: 1, MID: 5, HIGH: 90 } }
structs:
  Point: { fields: { X: double, Y: double } }
  Margin: { fields: { Top: double, Bottom: { type: double, default: 0 } } }
classes:
  Box:
    actions: [Move, Write, Show]
    allow: [missing-action]
    fields:
      X: double
      Y: double
      Width: { type: int32, min: 0 }
      Half: { type: double, virtual: true }
      Outline: 'Point[]'
    methods:
      Find: { params: { N: int32 } }
      Refuse: { params: { N: int32 } }
      Twice: { params: { N: double } }
      Sum: { params: { N: int32 }, results: { Total: double } }
      Count: { params: { N: int32 }, results: { Total: double } }
      Pick: { params: { Depth: Depth } }
      Attach: { params: { Other: Box } }
      Trace: { params: { Points: 'Point[]' } }
      Label: { params: { Text: string | int32 | Point } }
      Pad: { params: { Margin: Margin } }
      Load: { async: true, params: { N: int32 } }
  Panel: { extends: Box }
  Dialog: { extends: Panel }
  Handle: { extends: Box, actions: [Init, Free] }
  Lazy: { extends: Box }
