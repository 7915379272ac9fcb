classes:
  Surface:
    doc: A coloured rectangle. The Surfaces that it owns lie on it and are cut off at its edges.
    actions:
      NewObject: A new surface is in front of the others.
      Free: Gives up the focus.
      Show: It does not redraw.
      Hide: It does not redraw. A focus within the surface is lost.
      Enable:
      Disable: The surface and those on it take neither the focus nor a drop.
      Focus: Sends LostFocus to the one that had it. A surface that is hidden or disabled gives InvalidState.
      LostFocus:
      Move:
      MoveToPoint:
      MoveToBack:
      MoveToFront:
      Resize: A negative size gives InvalidDimension.
      Redimension: If there is a Target, redraws where a Surface of its tree has changed. A change to an Image's pixels needs Draw.
      Draw: |
        Replaces that part of the Target, with the surfaces that lie behind and in front, also those of other trees that have
        been drawn to it. The area is in the surface's own
        coordinates. With no Target here or above, it gives FieldNotSet.
      NewChild: Puts a Surface in front of the others.
      NewOwner: Gives up the focus if the owner is hidden or disabled.
      SaveImage: Saves the surface with those on it, whether or not it is shown.
    fields:
      X: { type: double, doc: From the left of its parent. }
      Y: { type: double, doc: From the top of its parent. }
      Width: { type: double, min: 0, doc: In pixels. }
      Height: { type: double, min: 0, doc: In pixels. }
      Colour: { type: uint32, default: 0xffffffff, doc: 'Its background, as 0xRRGGBBAA. By default white.' }
      Image: { type: Bitmap, doc: 'Drawn over the background, at the top left.' }
      Target: { type: Bitmap, doc: Where this surface and those on it are drawn. }
      Visible: { type: bool, access: init, default: true, doc: Show and Hide change it. }
      Enabled: { type: bool, access: init, default: true, doc: Enable and Disable change it. }
      HasFocus: { type: bool, access: read, transient: true, doc: One surface in a process has the focus at a time. }
      Parent: { type: Surface, access: read, virtual: true, doc: 'Its owner, if that is a Surface.' }
      Children: { type: 'Surface[]', access: read, virtual: true, doc: 'The Surfaces that it owns, from back to front.' }

  Pointer:
    doc: A mouse pointer, which carries items from one object to a Surface. Move it as the real one moves.
    actions:
      Free: Cancels a drag.
      Move: What is being dragged goes along.
      MoveToPoint: What is being dragged goes along.
    fields:
      X: { type: double, access: init, doc: In the coordinates of the topmost Surfaces. }
      Y: { type: double, access: init, doc: In the coordinates of the topmost Surfaces. }
      Root: { type: Surface, doc: The tree of Surfaces to point into. By default all of them. }
      Over: { type: Surface, access: read, virtual: true, doc: 'The visible Surface in front at this point, other than the one being dragged.' }
      Dragging: { type: bool, access: read, virtual: true, doc: Whether a drag is under way. }
    methods:
      StartCursorDrag:
        id: 1
        doc: Picks an item up.
        params:
          Source: { type: object, doc: The object that has the item and will be asked for it. }
          Item: { type: int32, doc: The number by which the source knows it. }
          Datatype: { type: DATA, doc: The kind of data that it is. }
          Surface: { type: Surface?, doc: 'Shown, kept in front of its siblings, and moved with the pointer until the drop.' }
        errors:
          InUse: Another drag is under way.
      Drop:
        id: 2
        doc: Ends the drag, hides its surface, and sends DragDrop to the Surface under the pointer.
        errors:
          NothingDone: Nothing was being dragged, or no enabled Surface is there.
          NoMatchingObject: The source has been freed.
      CancelDrag:
        id: 3
        doc: Ends the drag with no drop.
        errors:
          NothingDone: Nothing was being dragged.
