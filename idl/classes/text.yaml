classes:
  Text:
    doc: Lines of text with a selection, and a history of the last 1,000 changes. A line ends in LF, CRLF or CR.
    allow: [missing-field]
    actions:
      Init: Loads Path, if there is one.
      DataFeed: |
        Adds to the end: TEXT as UTF-8, RAW as Write does, the character data of XML and CONTENT, the content of a FILE, and the
        text, XML and file items of a RECEIPT. It answers a REQUEST with the selection, or with everything if nothing is
        selected. Data that cannot be decoded gives InvalidData, and adds nothing.
      Write: |
        Adds UTF-8 to the end. A character may be split between two Writes, and shows once it is whole. Until then SaveToObject
        gives InvalidData, and so does a File's or Memory's CopyData that ends there.
      Clipboard: With nothing selected, CUT and COPY take the text of the current line. PASTE replaces the selection.
      Undo:
      Redo:
      Clear: It can be undone.
      Next: Selects the following line. On the last one it gives NothingDone.
      Prev: Selects the preceding line. On the first one it gives NothingDone.
      SaveToObject: Writes UTF-8, which Path or a FILE feed loads again.
    fields:
      Path: { type: string, access: init, doc: 'A file to start with, in UTF-8, UTF-16 or Windows-1252.' }
      Text: { type: string, virtual: true, doc: All of it. Line ends stay as they came. }
      Lines: { type: 'string[]', access: read, virtual: true, doc: 'Its lines, without their ends. An empty text has none.' }
      Line: { type: int32, access: read, virtual: true, doc: The index of the line on which the selection starts. }
      SelectionStart: { type: int32, access: read, doc: 'Where the selection starts, as an index into Text.' }
      SelectionEnd: { type: int32, access: read, doc: Where it ends. If this is its start then nothing is selected. }
      Selection: { type: string, access: read, virtual: true, doc: The selected text. }
    methods:
      Select:
        id: 1
        doc: Selects a range of Text. The range is cut to fit, and widened so as to split no character.
        params:
          Start: { type: int32, min: 0, default: 0, doc: The index of its first character. }
          End: { type: int32, min: 0, default: 0x7fffffff, doc: The index after its last. By default the end of the text. }

  Config:
    doc: Keys and their text, kept in a file of JSON or INI. Keys ignore case.
    actions:
      Init: Loads Path. A file that is missing or blank is an empty start, and keys set before Init win over the file's.
      GetKey: In INI a key is `section.key`. In JSON a value that is no string is given as its JSON text.
      SetKey: INI cannot hold a line end, nor a name that would not read as one (InvalidData).
      Clear: Removes every key. The file stays as it is until SaveSettings.
      Refresh: Replaces the keys with the file's. A missing file gives FileNotFound, and a damaged one InvalidData.
      SaveSettings: |
        Puts the keys into the file at Path, and keeps all else in it. It leaves a file alone that it cannot read, or that a
        File has locked.
      SaveToObject: Writes the keys, in the format and with the comments of the file that was loaded.
    fields:
      Path: { type: string, doc: The file. A relative path is taken from the working directory at each use. }
      Keys: { type: 'string[]', access: read, virtual: true, doc: 'The name of each key, as it was first spelled.' }

  Clipboard:
    doc: The clipboard of this process, which all Clipboard objects share. It keeps the last 16 clips.
    actions:
      Clear: Removes every clip.
    methods:
      AddText:
        id: 1
        doc: Adds text as the newest clip.
        params:
          Text: { type: string, doc: The text. }
      AddFiles:
        id: 2
        doc: Adds a list of files as the newest clip.
        params:
          Paths: { type: 'string[]', min: 1, doc: Their paths. }
      GetFiles:
        id: 3
        doc: Gives a clip. Text is held in memory, so it comes as itself and not as a file.
        params:
          Filter: { type: DATA, default: NIL, doc: The kind of clip to look for. By default any. }
          Index: { type: int32, default: 0, min: 0, doc: How many newer clips of that kind to pass over. }
        results:
          Datatype: { type: DATA, doc: TEXT or FILE. }
          Files: { type: 'string[]', doc: The paths in a FILE clip. }
          Text: { type: string, doc: The text of a TEXT clip. }
        errors:
          NoData: There is no such clip.
