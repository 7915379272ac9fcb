enums:
  Unit: { values: { MM: 1, INCH: 0x10 } }
flags:
  Style: { values: [BOLD, ITALIC] }
  Wide: { bits: 64, values: { TOP: 0x8000000000000000 } }
structs:
  Size: { fields: { Width: double, Unit: { type: Unit, default: INCH } } }
actions:
  Scale:
    params: { To: Size, Style: { type: Style, default: BOLD | ITALIC } }
    results: { Width: double }
    shortcuts: { ScalePlain: { Style: 0 } }
classes:
  Shape:
    actions: [Scale, Init]
    fields:
      Name: { type: string, access: init, max: 9 }
      Peer: Shape
      Area: { type: double, access: read, virtual: true }
    methods:
      Take:
        id: 1
        params: { A: int8, B: uint8, C: int16, D: uint16, E: int32, F: uint32, G: int64, H: bool, I: bytes, J: object, K: uid, L: classid, M: function, N: any, O: Wide, P: 'Unit[]', Q: string | double }
      Load: { async: true }
  Square:
    extends: Shape
    actions: [Scale]
    threaded: [Scale]
