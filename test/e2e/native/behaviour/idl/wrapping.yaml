callbacks:
  Hook: {}
  OnCount: { params: { Count: int32, Text: string } }
classes:
  Store:
    native: true
    actions: [Init, Signal]
    fields:
      Name: string
      Notes: 'string[]'
      Size: { type: int32, virtual: true, access: read }
    methods:
      TakeLog: { results: { Lines: 'string[]' } }
      Make: { params: { Class: string, Name: string? }, results: { Made: object } }
      Drop: { params: { Child: object } }
      Fill: { params: { Size: int32, Value: uint8 } }
      Send: { params: { Dest: object } }
      Load: { params: { Source: object } }
      Held: { results: { Bytes: bytes } }
      Stash: { params: { Run: Hook } }
      Raise: { params: { Run: Hook } }
      Run: { params: { Run: Hook } }
      Spin: { async: true, results: { Secret: int32 } }
      Block: { async: true }
      Count: { async: true, params: { To: int32, Each: OnCount } }
      Try: { async: true, params: { How: string, Ask: OnLine? } }
      Invert: { async: true, params: { First: bytes, Second: bytes } }
  Cursor:
    native: true
    actions: [Init]
    fields: { Name: string }
    methods:
      Peek: { params: { From: object, Run: Hook? }, results: { Text: string } }
      Scan: { async: true, params: { From: object }, results: { Secret: int32 } }
