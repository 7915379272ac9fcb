doc: Moving data into, out of and between objects.

structs:
  DataRequest:
    doc: Asks the source of a drag for one of its items. It is the buffer of a `DATA.REQUEST` feed.
    fields:
      Item: { type: int32, doc: The item number that DragDrop gave. }
      Preference: { type: 'DATA[]', max: 4, doc: 'The kinds that the sender can use, best first. NIL entries are padding.' }

actions:
  Read:
    id: 29
    doc: |
      Copies bytes from an object into a buffer, starting at its Position. Near the end there are fewer than asked for,
      and at the end the result is Okay with a count of 0.

      The handler adds the count to Position. A class that knows how much it holds has a Size field, which is 0 for a
      stream.
    params:
      Buffer: { type: bytes, doc: Where the bytes go. }
      Length: { type: int32, sizeOf: Buffer, doc: The most to read. By default the length of the buffer. }
    results:
      Count: { type: int32, doc: How many bytes were read. }
    expects: { fields: [Position] }

  Write:
    id: 43
    doc: |
      Copies bytes from a buffer into an object, starting at its Position. Okay may mean that only some fitted, so
      compare the count with the length.

      The handler grows the object if it can, writes what fits, and adds the count to Position. It fails only when it
      can write nothing.
    params:
      Buffer: { type: bytes, doc: The bytes to write. }
      Length: { type: int32, sizeOf: Buffer, doc: How many of them. By default all. }
    results:
      Count: { type: int32, doc: How many bytes were written. }
    errors:
      LowCapacity: The object is full.
    expects: { fields: [Position] }

  Seek:
    id: 36
    doc: |
      Sets the Position at which the next Read or Write begins.

      The handler supports all three origins. It stops at either end of the data, and still returns Okay.
    params:
      Offset: { type: double, doc: The distance in bytes. Its sign matters only from CURRENT. }
      Position: { type: POS, doc: Where the distance is measured from. }
    shortcuts:
      SeekStart: { Position: START, doc: Seeks to an offset after the start. }
      SeekCurrent: { Position: CURRENT, doc: Seeks forwards or backwards from the present position. }
      SeekEnd: { Position: END, doc: Seeks to an offset before the end. }
    expects: { fields: [Position] }

  Flush:
    id: 11
    doc: |
      Sends whatever an object has buffered on to its destination.

      The handler changes nothing else that a client can see. A class that buffers also flushes at Free.

  CopyData:
    id: 7
    doc: |
      Copies this object's data into another.

      A handler that knows the destination's class may convert, as one bitmap draws onto another. For other classes it
      uses Write, or returns NoSupport.
    params:
      Dest: { type: object, doc: The object that receives the data. }
    errors:
      NoSupport: The class cannot copy to that kind of object.

  DataFeed:
    id: 8
    doc: |
      Hands an object some data together with its kind.

      The handler uses the kinds that make sense for its class and returns NoSupport for the rest. It treats RAW as a
      Write, and answers a REQUEST by feeding a RECEIPT to the sender. In text that comes as bytes, a closing NUL is
      not part of the text.
    params:
      Sender: { type: object?, doc: 'The object that the data comes from, if there is one.' }
      Datatype: { type: DATA, doc: What the buffer holds. }
      Buffer: { type: string | bytes | DataRequest, doc: The data. }
      Size: { type: int32, sizeOf: Buffer, doc: How many of the bytes count. By default all. A string always counts whole. }
    errors:
      NoSupport: The class has no use for that kind of data.
    shortcuts:
      DataText: { Sender: null, Datatype: TEXT, doc: Feeds plain text to an object. }
      DataXML: { Sender: null, Datatype: XML, doc: Feeds XML to an object. }
      DataContent: { Sender: null, Datatype: CONTENT, doc: Feeds document content to an embedded object. }

  Clipboard:
    id: 45
    doc: |
      Cuts, copies or pastes between an object and the clipboard, normally because a person asked for it.

      The handler works through the Clipboard class. A cut is a copy followed by a deletion, and a paste may pass over
      clips of a kind that it cannot use.
    params:
      Mode: { type: CLIPMODE, doc: Which of the three to do. }

  GetKey:
    id: 15
    doc: |
      Reads the text that an object keeps, or works out, under a key. It works before Init.

      The handler ignores the case of the key unless its class says otherwise. It cuts a value that is too long at a
      character boundary, and still returns Okay.
    params:
      Key: { type: string, doc: The name to look up. }
      Size:
        type: int32
        default: 0x7fffffff
        min: 0
        doc: The room for the value, in UTF-8 bytes and counting one for a closing NUL. By default there is no limit.
    results:
      Value: { type: string, doc: The text under that key. }
    errors:
      UnsupportedField: The object has no such key.

  SetKey:
    id: 37
    doc: |
      Stores text under a key, for GetKey to find. It works before Init.

      The handler replaces an earlier value, and ignores the case of the key unless its class says otherwise.
    params:
      Key: { type: string, doc: The name to store under. }
      Value: { type: string, doc: The text to store. }

  SaveToObject:
    id: 34
    doc: |
      Writes an object's data to another object, such as a file.

      The handler sends it with Write, in a format that the same class can load again.
    params:
      Dest: { type: object, doc: An object that supports Write. }
      ClassID: { type: classid, default: 0, doc: The sub-class whose format to use. By default the usual one of the class. }

  SaveImage:
    id: 33
    doc: |
      Writes a picture of an object, as a person would see it, to another object.

      The handler encodes through the Picture class, so that every registered format is on offer.
    params:
      Dest: { type: object, doc: An object that supports Write. }
      ClassID: { type: classid, default: 0, doc: The sub-class of Picture whose format to use. By default PNG. }

  SaveSettings:
    id: 14
    doc: |
      Saves an object's configuration in its usual place, often the file that it was loaded from.

      The class documents where that is.
