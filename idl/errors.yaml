enums:
  ERR:
    doc: The outcome of a call. Only `Okay` is zero. Several numbers have more than one name.
    values:
      Okay:
        value: 0
        doc: The call succeeded.
      True: 0
      False: 1
      LimitedSuccess: 2
      Cancelled:
        value: 3
        doc: The caller gave up, as by aborting a wait.
      NothingDone:
        value: 4
        doc: The call was valid but had nothing to work on, such as Redo with nothing undone.
      Continue: 5
      Skip: 6
      Retry: 7
      DirEmpty: 8
      Terminate: 9
      NoMemory: 10
      NoPointer: 11
      InUse:
        value: 12
        doc: The object is in use. From Free it means that the object is still alive.
      Failed:
        value: 13
        doc: A failure that no other code describes.
      File:
        value: 14
        doc: A file operation failed for a reason that no other code describes.
      InvalidData:
        value: 15
        doc: The data is of the right format but damaged or incomplete.
      Search: 16
      NotFound: 16
      InitModule: 17
      FileNotFound:
        value: 18
        doc: No file has that path.
      FileDoesNotExist: 18
      WrongVersion:
        value: 19
        doc: The code or data needs a newer release.
      Args:
        value: 20
        doc: An argument has the wrong type, or is no member of its enum or flags.
      NoData:
        value: 21
        doc: There is no data to work on.
      Read:
        value: 22
        doc: Reading failed.
      Write:
        value: 23
        doc: Writing failed.
      LockFailed: 24
      Lock: 24
      ExamineFailed: 25
      LostClass: 26
      NoAction:
        value: 27
        doc: The class does not support the call. From a handler, it passes the call to the base class.
      NoSupport:
        value: 28
        doc: The class does not support this data or request. From Init, it starts the search for a sub-class.
      Memory: 29
      TimeOut:
        value: 30
        doc: The time allowed ran out.
      NoStats: 31
      LowCapacity:
        value: 32
        doc: There is no room for any more data.
      Init: 33
      NoPermission:
        value: 34
        doc: The system denied access.
      Permissions: 34
      PermissionDenied: 34
      SystemCorrupt: 35
      NeedOwner: 36
      OwnerNeedsBitmap: 37
      CoreVersion: 38
      NeedWidthHeight:
        value: 39
        doc: The object needs a width and a height first.
      NegativeSubClassID: 40
      NegativeClassID: 41
      MissingClassName: 42
      OutOfRange:
        value: 43
        doc: A value lies outside the range of its type or its declared limits.
      ObtainMethod: 44
      ArrayFull: 45
      Query: 46
      LostOwner: 47
      DoNotExpunge: 48
      MemoryCorrupt: 49
      FieldSearch: 50
      InvalidPath:
        value: 51
        doc: The path cannot name a file.
      SetField: 52
      MarkedForDeletion: 53
      IllegalMethodID: 54
      IllegalActionID:
        value: 55
        doc: No action or method has that name or id.
      ModuleOpenFailed: 56
      IllegalActionAttempt:
        value: 57
        doc: The action is internal, so a client may not call it.
      EntryMissingHeader: 58
      ModuleMissingInit: 59
      ModuleInitFailed: 60
      MemoryDoesNotExist: 61
      DeadLock: 62
      SystemLocked: 63
      ModuleMissingName: 64
      AddClass: 65
      Activate: 66
      DoubleInit: 67
      UndefinedField: 68
      FieldNotSet:
        value: 68
        doc: A field that the call needs has no value.
      MissingClass:
        value: 69
        doc: No such class is known.
      FileReadFlag:
        value: 70
        doc: The file was not opened for reading.
      FileWriteFlag:
        value: 71
        doc: The file was not opened for writing.
      Draw: 72
      NoMethods: 73
      NoMatchingObject:
        value: 74
        doc: The object has been freed, or the UID names none.
      AccessMemory: 75
      MissingPath:
        value: 76
        doc: The object needs a path first.
      NotLocked:
        value: 77
        doc: There is no lock to release.
      NoSearchResult: 78
      StatementUnsatisfied: 79
      ObjectCorrupt: 80
      OwnerPassThrough:
        value: 81
        doc: From NewChild, it says that the child has been handed to another owner.
      UnsupportedOwner:
        value: 82
        doc: The owner is of a class that cannot hold this object.
      ExclusiveDenied: 83
      AccessObject: 83
      AllocMemory: 84
      NewObject:
        value: 85
        doc: The object could not be made.
      GetField: 86
      NoFieldAccess:
        value: 87
        doc: The field cannot be read or written, at all or at this stage.
      VirtualVolume: 88
      InvalidDimension:
        value: 89
        doc: A size is not one that the object can take.
      FieldTypeMismatch: 90
      UnrecognisedFieldType: 91
      BufferOverflow: 92
      UnsupportedField:
        value: 93
        doc: There is no such field or key.
      Mismatch: 94
      OutOfBounds: 95
      Seek: 96
      ReallocMemory: 97
      Loop: 98
      FileExists:
        value: 99
        doc: A file already has that path.
      ResolvePath: 100
      CreateObject: 101
      MemoryInfo: 102
      NotInitialised:
        value: 103
        doc: The object has not had a successful Init.
      ResourceExists: 104
      Refresh: 105
      ListChildren: 106
      SystemCall: 107
      SmallMask: 108
      EmptyString: 109
      ObjectExists: 110
      ExpectedFile:
        value: 111
        doc: The path names something other than a file.
      Resize: 112
      Redimension: 113
      AllocSemaphore: 114
      AccessSemaphore: 115
      CreateFile: 116
      DeleteFile: 117
      OpenFile: 118
      ReadOnly:
        value: 119
        doc: The target cannot be written.
      DoesNotExist: 120
      IdenticalPaths: 121
      Exists: 122
      SanityFailure: 123
      OutOfSpace:
        value: 124
        doc: The disk is full.
      GetSurfaceInfo: 125
      Finished: 126
      EndOfFile: 126
      OutOfData: 126
      Syntax: 127
      StringFormat: 127
      InvalidState:
        value: 128
        doc: The call makes no sense in the present state of the object.
      HostNotFound: 129
      InvalidURI: 130
      ConnectionRefused: 131
      NetworkUnreachable: 132
      HostUnreachable: 133
      Disconnected: 134
      TaskStillExists: 135
      IntegrityViolation: 136
      ConstraintViolation: 136
      SchemaViolation: 137
      DataSize:
        value: 138
        doc: The data is larger than the class allows.
      Busy:
        value: 139
        doc: The object is running a call on another thread.
      ConnectionAborted: 140
      NullArgs:
        value: 141
        doc: A required argument is missing or null.
      InvalidObject: 142
      WrongObjectType: 142
      WrongClass:
        value: 142
        doc: The object or class is not of the class required.
      ExecViolation: 143
      Recursion:
        value: 144
        doc: The request would make an object its own owner, directly or not.
      IllegalAddress: 145
      UnbalancedXML: 146
      WouldBlock: 147
      InputOutput:
        value: 148
        doc: The device reported a fault.
      LoadModule: 149
      InvalidHandle: 150
      Security: 151
      InvalidValue: 152
      ServiceUnavailable: 153
      Deactivated: 154
      LockRequired: 155
      AlreadyLocked: 156
      Locked:
        value: 156
        doc: A lock forbids the change.
      CardReaderUnknown: 157
      NoMediaInserted: 158
      CardReaderUnavailable: 159
      ProxySSLTunnel: 160
      InvalidHTTPResponse: 161
      InvalidReference: 162
      Exception: 163
      ThreadAlreadyActive: 164
      OpenGL: 165
      OutsideMainThread: 166
      UseSubClass:
        value: 167
        doc: From Init, it says that a sub-class should take the object over.
      WrongType:
        value: 168
        doc: A value, such as the result of a handler, has the wrong type.
      ThreadNotLocked: 169
      LockMutex: 170
      SetVolume: 171
      Decompression: 172
      Compression: 173
      ExpectedFolder: 174
      Immutable: 175
      ReadFileToBuffer: 176
      Obsolete: 177
      CreateResource: 178
      NotPossible: 179
      ResolveSymbol: 180
      Function: 181
      AlreadyDefined:
        value: 182
        doc: The name or id is taken.
      SetValueNotNumeric: 183
      SetValueNotString: 184
      SetValueNotObject: 185
      SetValueNotFunction: 186
      SetValueNotPointer: 187
      SetValueNotArray: 188
      SetValueNotLookup: 189
