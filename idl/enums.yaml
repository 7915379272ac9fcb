enums:
  CLIPMODE:
    doc: What the Clipboard action does. A call takes exactly one mode.
    values:
      CUT: { value: 1, doc: Put the selection on the clipboard and delete it from the object. }
      COPY: { value: 2, doc: Put the selection on the clipboard and keep it. }
      PASTE: { value: 4, doc: Insert the newest clip that the object can use. }
  DATA:
    doc: The kind of data in a feed or a drag.
    values:
      NIL: { value: 0, doc: No kind. It pads a list of preferences. }
      TEXT: { value: 1, doc: 'Plain text, as a string or as UTF-8.' }
      RAW: { value: 2, doc: Bytes with no stated format. Feeding them has the effect of Write. }
      XML: { value: 4, doc: Text that is XML. The receiving class decides what it means. }
      AUDIO: { value: 5, doc: 'Sound, named in a receipt by path or by object.' }
      IMAGE: { value: 7, doc: 'A picture, named in a receipt by path or by object.' }
      REQUEST: { value: 8, doc: A DataRequest. The receiver owes the sender a RECEIPT. }
      RECEIPT: { value: 9, doc: The XML that answers a REQUEST and lists the items. }
      FILE: { value: 10, doc: The path of a file that holds the data. }
      CONTENT: { value: 11, doc: XML that a document hands to an object embedded in it. }
  POS:
    doc: Where Seek measures its offset from.
    values:
      START: { value: 0, doc: Forwards from the first byte. The sign of the offset is dropped. }
      CURRENT: { value: 1, doc: From the present position. A negative offset goes back. }
      END: { value: 2, doc: Backwards from the end. The sign of the offset is dropped. }

flags:
  MTF:
    doc: The axes that MoveToPoint is to change.
    values:
      X: { value: 1, doc: Apply the X coordinate. }
      Y: { value: 2, doc: Apply the Y coordinate. }
      Z: { value: 4, doc: Apply the Z coordinate. }
