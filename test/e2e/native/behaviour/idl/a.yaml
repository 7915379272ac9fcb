callbacks:
  OnLine: { params: { Text: string }, returns: int32 }
structs:
  Point: { fields: { X: double, Y: double } }
  Link: { fields: { Next: Link? } }
classes:
  Counter:
    native: true
    allow: [missing-field, twin-lacks-init]
    actions: [Activate, Reset, Read, Write, DataFeed, CopyData, Init, Free]
    threaded: [Add]
    fields:
      Value: { type: int32, access: read }
      Step: { type: int32, default: 2, min: 1 }
      Names: 'string[]'
      Peer: Counter
      Listener: OnLine
      Twice: { type: int32, virtual: true }
    methods:
      Add: { params: { Amount: int32 }, results: { Total: int32 } }
      Alive: { results: { Count: int32 } }
      Throw: { params: { How: string } }
      Tell: { params: { Text: string, Catches: { type: bool, default: false } }, results: { Answer: string } }
      Fill: { params: { Buffer: bytes, Other: object } }
      Walk: { params: { Other: object }, results: { Text: string } }
      Pull: { params: { Source: object }, results: { Got: bytes } }
      AskPeer: { results: { Total: int32 } }
      Measure: { params: { At: Point }, results: { Length: double } }
      Chain: { params: { Start: Link, Length: int32 } }
      Leak: {}
