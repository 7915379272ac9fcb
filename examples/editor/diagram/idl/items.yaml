types:
  Colour: { type: string, pattern: '^#[0-9a-f]{6}$', x-widget: color }

enums:
  Line: { type: string, values: { SOLID: solid, DASHED: dashed, DOTTED: dotted } }

classes:
  Item:
    doc: Anything on a diagram. Its owner is a Group.
    actions: [Init, Free, NewOwner, MoveToFront, MoveToBack]
    fields:
      Z: { type: int32, access: read, doc: Its place among its siblings. The highest is in front. }

  Shape:
    doc: An item with a place, a size and a label. Text that is fed to it, or dropped on it, becomes the label.
    extends: Item
    actions: [Init, Move, Redimension, DataFeed]
    fields:
      Label: { type: string, max: 200, was: Caption }
      X: { type: double, min: 0, max: 100000 }
      Y: { type: double, min: 0, max: 100000 }
      Width: { type: double, default: 140, min: 16, max: 4000 }
      Height: { type: double, default: 80, min: 16, max: 4000 }
      Fill: { type: Colour, default: '#dbeafe' }
      Ink: { type: Colour, default: '#1e3a5f', doc: The colour of its outline and its label. }
      FontSize: { type: int32, default: 15, min: 8, max: 96 }
      Outline: { type: string, access: read, transient: true, doc: 'An SVG path, measured from X and Y.' }

  Box:
    extends: Shape
    fields:
      Radius: { type: double, default: 8, min: 0, doc: How round its corners are. }

  Ellipse:
    extends: Shape
    was: Oval

  Text:
    doc: A label alone. It can be dropped on another shape.
    extends: Shape
    actions: [DataFeed]

  Connector:
    doc: An arrow between two shapes. It goes when either of them does.
    extends: Item
    actions: [Init, Free]
    fields:
      From: { type: Shape, access: init }
      To: { type: Shape, access: init }
      Line: Line
      Ink: { type: Colour, default: '#475569' }

  Group:
    doc: Items that move as one.
    extends: Item
    allow: [missing-field]
    actions: [Move]
    fields:
      Items: { type: 'Item[]', access: read, transient: true, doc: 'What it owns, from back to front.' }

  Diagram:
    doc: The group that has no owner, and is saved as a file.
    extends: Group
    fields:
      Title: { type: string, default: Untitled, min: 1, max: 60 }
