flags:
  FL:
    doc: How a File is opened.
    values:
      WRITE: { value: 0x1, doc: Allow writing. }
      NEW: { value: 0x2, doc: 'Create the file, or empty it if it exists. It implies WRITE.' }
      READ: { value: 0x4, doc: Allow reading. }

classes:
  File:
    doc: A file on disk, open from Init until Free. It needs Node. The Files of a thread that share a file see each other's writes, in order.
    actions:
      Init: Opens the file.
      FreeWarning: Flushes. If that fails and no call has reported it yet, the first Free gives InUse, so that no data goes unnoticed.
      Free: Closes the file.
      Read: It needs `FL.READ`.
      Write: It needs `FL.WRITE`. Up to 64 KiB are buffered, so a full disk (OutOfSpace) may only show at a later call.
      Seek:
      Flush: Hands the buffer to the system and waits until it is on disk. What cannot be written stays buffered.
      Clear: Cuts the file to no bytes.
      Reset: Flushes, and goes back to the start.
      Rename: A name that is not absolute is taken from the file's own folder. An existing file is never replaced (FileExists).
      Hide: Puts a dot before its name, as Rename would. It sets no attribute on Windows.
      Show: Takes the dots from the start of its name.
      Query: Updates Size and Modified. If Path no longer leads to the file that is open, it gives FileNotFound, and so does Rename.
      Lock: >-
        While it is locked, Rename and Clear give Locked, and so does any change through another File or a Config of this thread.
        Other processes are not held back.
      Unlock: Writes out what is buffered, as Lock does.
      CopyData: Writes the file to the destination, up to its real end. Position stays. A device that has data gives ExpectedFile.
      DataFeed: Writes RAW as it is, TEXT, XML and CONTENT as UTF-8, and for FILE the content of that file.
    fields:
      Path: { type: string, access: init, doc: Where the file is. Rename changes it. }
      Flags: { type: FL, access: init, default: READ, doc: How to open it. }
      Position: { type: double, access: read, doc: Where the next Read or Write begins. }
      Size: { type: double, access: read, doc: 'Its length in bytes, with what is buffered.' }
      Modified: { type: double, access: read, doc: 'When it last changed, in milliseconds since 1970, as of Init or Query.' }
      Locks: { type: int32, access: read, doc: How many Locks are waiting for their Unlock. }

  Memory:
    doc: A stream of bytes in memory, which behaves as a File does.
    actions:
      Init: Gives LowCapacity if Data is longer than Capacity.
      Read:
      Write: At its capacity it takes what fits, and then gives LowCapacity.
      Seek:
      Flush: Nothing is ever buffered, so code that flushes a File works here too.
      Clear:
      Reset: Goes back to the start.
      CopyData: Writes all of the data to the destination. Position stays.
      DataFeed: As for File.
    fields:
      Data: { type: bytes, access: init, virtual: true, doc: A copy of its bytes. Set it to start with some. }
      Capacity: { type: uint32?, access: init, doc: The most bytes that it may hold. By default as many as memory allows. }
      Position: { type: double, access: read, doc: Where the next Read or Write begins. }
      Size: { type: double, access: read, doc: Its length in bytes. }
