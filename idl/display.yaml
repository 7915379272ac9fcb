doc: Objects that people see and handle.

actions:
  Show:
    id: 38
    doc: |
      Makes an object visible.

      On one that already is, the handler changes nothing and returns Okay. The class says whether it redraws at once.
    expects: { actions: [Hide] }

  Hide:
    id: 17
    doc: |
      Takes an object out of sight, until Show.

      On one that is already hidden, the handler changes nothing and returns Okay.
    expects: { actions: [Show] }

  Disable:
    id: 47
    doc: |
      Makes an object ignore people's input, until Enable. Calls do not nest unless the class says so.

      The handler turns off interaction only. Code can still change the object.
    expects: { actions: [Enable] }

  Enable:
    id: 6
    doc: |
      Lets a disabled object respond to input again.

      On one that is not disabled, the handler changes nothing and returns Okay.
    expects: { actions: [Disable] }

  Focus:
    id: 12
    doc: |
      Makes an object the one that input goes to.

      Support it in classes that people handle directly. To learn when another object gets the focus, subscribe to that
      object's Focus.

  LostFocus:
    id: 20
    internal: true
    doc: |
      Tells an object that the focus has gone elsewhere.

      The class that manages the focus sends it, as Surface does. Others subscribe to it.

  Draw:
    id: 10
    doc: |
      Draws an object onto its target. With a width and height of zero, it draws all of it.

      The handler may draw more than the area asked for. With no target to draw on, it returns an error.
    params:
      X: { type: int32, default: 0, doc: The left edge of the area. }
      Y: { type: int32, default: 0, doc: The top edge of the area. }
      Width: { type: int32, default: 0, doc: The width of the area. }
      Height: { type: int32, default: 0, doc: The height of the area. }
    shortcuts:
      DrawArea: { doc: Draws one rectangle of an object. }

  Move:
    id: 21
    doc: |
      Shifts an object from where it is. Its X and Y fields tell where it ended up.

      The handler may stop at a boundary, and still returns Okay.
    params:
      DeltaX: { type: double, doc: The distance along the X axis. }
      DeltaY: { type: double, doc: The distance along the Y axis. }
      DeltaZ: { type: double, default: 0, doc: The distance along the Z axis. Flat objects ignore it. }
    expects: { fields: [X, Y] }

  MoveToPoint:
    id: 35
    doc: |
      Puts an object at given coordinates. Its X and Y fields tell where it ended up.

      The handler changes only the axes named in the flags. It returns Okay even if it could not get all the way.
    params:
      X: { type: double, doc: The X coordinate to go to. }
      Y: { type: double, doc: The Y coordinate to go to. }
      Z: { type: double, doc: The Z coordinate to go to. }
      Flags: { type: MTF, doc: Which of the three coordinates apply. }

  MoveToBack:
    id: 22
    doc: |
      Puts an object behind its siblings.

      If some of them hold their places, the handler goes as far back as it can.
    expects: { actions: [MoveToFront] }

  MoveToFront:
    id: 23
    doc: |
      Puts an object in front of its siblings.

      If some of them hold their places, the handler goes as far forward as it can.
    expects: { actions: [MoveToBack] }

  Resize:
    id: 32
    doc: |
      Changes an object's size. What it contains may adjust.

      The handler keeps each dimension that is given as zero.
    params:
      Width: { type: double, doc: 'The width to take, or 0.' }
      Height: { type: double, doc: 'The height to take, or 0.' }
      Depth: { type: double, default: 0, doc: 'The depth to take, or 0.' }

  Redimension:
    id: 3
    doc: |
      Changes an object's position and size in one step, so that it needs drawing only once.

      The handler keeps each of width, height and depth that is given as zero.
    params:
      X: { type: double, doc: The X coordinate to go to. }
      Y: { type: double, doc: The Y coordinate to go to. }
      Z: { type: double, doc: The Z coordinate to go to. }
      Width: { type: double, doc: 'The width to take, or 0.' }
      Height: { type: double, doc: 'The height to take, or 0.' }
      Depth: { type: double, doc: 'The depth to take, or 0.' }

  DragDrop:
    id: 16
    doc: |
      Announces that something was dropped on a surface. The pointer calls it.

      Classes do not handle it. Whoever wants drops subscribes to it on the surface and feeds the source a REQUEST for
      the item, and the source feeds back a RECEIPT.
    params:
      Source: { type: object, doc: The object that the item was dragged from. }
      Item: { type: int32, doc: The number by which the source knows the item. }
      Datatype: { type: DATA, doc: The kind of data that the item is. }
    expects: { subscription: true }
