classes:
  Star:
    extends: Shape
    fields:
      Points: { type: int32, default: 5, min: 3, max: 24 }
      Depth: { type: double, default: 0.5, min: 0.1, max: 0.9, doc: How far the notches reach towards the middle. }
