enums:
  Dash: { values: [SOLID, DOTTED] }
flags:
  Look: { values: [BOLD, WIDE] }
types:
  Moment: { class: Date }
structs:
  Pen: { fields: { Width: float32, Dash: Dash, Look: Look } }
classes:
  Box:
    fields:
      Pen: Pen
      Stamp: { type: uint64, access: init }
      Data: bytes
      Made: Moment
      Either: string | int64
      Notes: any
      Next: Box
      Watched: uid
      Outside: 'object[]'
      ByName: Record<Box>
