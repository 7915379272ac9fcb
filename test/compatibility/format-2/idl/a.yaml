constants:
  LONGEST: { type: int32, value: 8 }
enums:
  Verb: { type: string, values: { GET: get, PUT: put } }
types:
  Slug: { type: string, max: LONGEST, pattern: '^[a-z-]+$' }
  Shape: Circle | Square
  Json: string | Json?[] | Record<Json>
  Moment: { class: Date }
  Money: { class: Money, from: ./src/own.js }
  Count: { schema: count, from: ./src/own.js }
callbacks:
  OnLine: { params: { Text: string }, returns: bool }
structs:
  Circle: { fields: { Kind: { const: circle }, Radius: float32 } }
  Square: { fields: { Kind: { const: square }, Side: { type: double, default: 1 } } }
  Bill: { fields: { Sum: Money, Count: Count } }
classes:
  Shop:
    fields:
      Stock: { type: Record<uint64>, default: { $plain: 1, __proto__: LONGEST } }
      Weights: Record<float32>
      Notes: Json
    methods:
      Send: { params: { Verb: Verb, Path: Slug, Shape: Shape, Log: OnLine } }
      Sell: { params: { When: Moment, Count: Count, Bill: Bill } }
