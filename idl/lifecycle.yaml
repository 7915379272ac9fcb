doc: Making, owning, signalling and freeing objects. The runtime carries these actions out, and a class lists one to take part.

actions:
  NewObject:
    id: 26
    internal: true
    builtin: true
    doc: |
      Tells a class that one of its objects has just been made.

      Handlers run base first, before the client sets any field. Keep them to starting values and leave real work to
      Init. An error code frees the object again.

  Init:
    id: 18
    builtin: true
    doc: |
      Checks an object's fields and makes it ready for use. Until it succeeds, only Free, GetKey, SetKey and SetField
      work. Once it has, calling it again does nothing.

      Handlers run base first and must trust no field. One that does not recognise its data returns NoSupport and
      leaves the object as it was, so that the registered sub-classes can try. Any other error is final. A handler
      never frees its own object.
    errors:
      NoSupport: Neither the class nor any registered sub-class recognises the data.

  FreeWarning:
    id: 5
    internal: true
    builtin: true
    doc: |
      Asks an object whether it can be freed now.

      Handlers run sub-class first. InUse keeps the object alive unless `collecting()` is true; every other code
      lets Free go ahead.
    errors:
      InUse: The object is not ready to go.

  Free:
    id: 13
    builtin: true
    doc: |
      Ends an object's life, and then the lives of its children, newest first. An object that is held by `lockObject`
      or is in the middle of a call goes as soon as that is over.

      Handlers run sub-class first, also when Init never succeeded. Each gives up what its own level acquired, writes
      out what it has buffered and drops its locks.
    errors:
      InUse: The object is still alive. It has objected, or will be freed later.

  NewChild:
    id: 24
    internal: true
    builtin: true
    doc: |
      Offers an object a child, during `setOwner`.

      The handler accepts with Okay and refuses with an error. To give the child to someone else, it calls `setOwner`
      itself and returns OwnerPassThrough.
    params:
      Child: { type: object, doc: The object that is about to be attached. }
    errors:
      OwnerPassThrough: The child has gone to another owner.

  NewOwner:
    id: 25
    internal: true
    builtin: true
    doc: |
      Tells an object that it has a new owner.

      The change has already happened, and the handler's code cannot undo it.
    params:
      Owner: { type: object, doc: The object that it now belongs to. }

  Signal:
    id: 1
    builtin: true
    doc: |
      Wakes `waitForObjects`. If nobody is waiting, the signal is kept for the next wait.

      Every object supports it without a handler. A class calls it on itself when background work is done.

  SetField:
    id: 44
    builtin: true
    doc: |
      Sets a field by name, with the checks of an assignment, and returns a code where an assignment would throw. Its
      subscribers hear assignments too.

      Every object supports it without a handler. A class that lists it sees each checked value first, and returns
      NoAction to have it stored as usual.
    params:
      Name: { type: string, doc: 'The name of the field, in any case.' }
      Value: { type: any?, doc: A value of the type of the field. }
    errors:
      UnsupportedField: The class has no such field.
      NoFieldAccess: The field is read-only, or can only be set before Init.
