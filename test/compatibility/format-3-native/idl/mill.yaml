callbacks:
  OnTurn: { params: { Turn: int32 } }
classes:
  Mill:
    native: true
    methods:
      Make: { results: { Stone: Stone } }
      Grind: { async: true, params: { OnTurn: OnTurn, Flour: bytes }, results: { Turns: int32 } }
  Stone:
    native: true
    methods:
      Weigh: { results: { Turns: int32 } }
