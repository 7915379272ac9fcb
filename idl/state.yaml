doc: Starting, stopping and restoring what an object does.

actions:
  Activate:
    id: 2
    doc: |
      Makes an object do the thing it exists for: a picture decodes, a timer starts. The work may go on after the call
      has returned.

      Support it only where that thing is obvious. If the work continues in the background, support Deactivate too.

  Deactivate:
    id: 9
    doc: |
      Stops the work that Activate left running.

      On an object that is idle, the handler changes nothing and returns Okay.

  Reset:
    id: 31
    doc: |
      Takes an object back to roughly the state it had after Init, with its position at zero and nothing running.

      The handler keeps the object's data. Removing that is the job of Clear.

  Clear:
    id: 4
    doc: |
      Removes all of an object's data: a file becomes empty, a bitmap blank.

      The handler leaves the object usable and otherwise as it was. An open file stays open.

  Query:
    id: 28
    doc: |
      Brings an object's fields up to date with what they describe, such as a file or a clock.

      The class says in its documentation which fields change.

  Refresh:
    id: 46
    doc: |
      Loads an object's content again from where it came from.

      If loading fails, the handler returns the error and leaves the object as it was.

  Rename:
    id: 30
    doc: |
      Gives a new name to what the object stands for, such as a file.

      The action sets no limit on the length. A class that has one documents it.
    params:
      Name: { type: string, doc: The name to take. }

  Lock:
    id: 19
    doc: |
      Keeps an object's data from being moved, deleted or altered by others, until Unlock. Locks nest. This is not
      `lockObject`, which only holds off Free.

      The handler counts locks and enforces them, against its own client as well. Reading stays possible unless the
      class says otherwise. Free drops any locks that remain.
    expects: { actions: [Unlock] }

  Unlock:
    id: 40
    doc: |
      Takes back one Lock.

      The handler lifts its restrictions only when the last lock has gone.
    expects: { actions: [Lock] }

  Next:
    id: 41
    doc: |
      Steps to the following item, such as a line or a record.

      The class documents what an item is and what happens at the last one.

  Prev:
    id: 42
    doc: |
      Steps to the preceding item, such as a line or a record.

      The class documents what an item is and what happens at the first one.

  Undo:
    id: 39
    doc: |
      Takes back the latest changes to an object's data, as far as its history reaches.

      The handler treats a change made by code like one made by a person.
    params:
      Steps: { type: int32, default: 1, min: 1, doc: How many changes to take back. }
    errors:
      NothingDone: The history is empty.

  Redo:
    id: 27
    doc: |
      Applies again what Undo took back.

      The handler allows one step for each step undone.
    params:
      Steps: { type: int32, default: 1, min: 1, doc: How many changes to apply again. }
    errors:
      NothingDone: Nothing has been undone.
    expects: { actions: [Undo] }
