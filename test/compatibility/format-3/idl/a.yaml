enums:
  Tone: { values: { LIGHT: 0, DARK: { value: 1, was: BLACK } } }
structs:
  Words: { fields: { Kind: { const: words }, Text: string } }
  Photo: { fields: { Kind: { const: media }, Form: { const: photo }, Width: { type: int32, default: 4 } } }
  Clip: { fields: { Kind: { const: media }, Form: { const: clip }, Frames: int64 } }
types:
  Block: Words | Photo | Clip
callbacks:
  OnCard: { params: { Card: Card } }
classes:
  Board:
    fields:
      Tone: { type: Tone, doc: How it looks., x-widget: radio }
      Top: Card?
      Hovered: { type: Card?, transient: true }
    methods:
      Pin: { params: { Block: Block, OnCard: OnCard? }, results: { Card: Card } }
  Card:
    was: Note
    actions: [Activate]
    fields:
      Blocks: { type: 'Block[]', was: Parts }
      Uses: { type: int32, access: read }
  Sticker:
    extends: Card
    fields:
      Shape: { type: string, default: round }
      Size: { type: int32, virtual: true, access: read }
