classes:
  Time:
    doc: The local date and time, as of Init or the latest Query.
    actions:
      Init: Reads the clock.
      Query: Reads the clock again, and updates every field.
    fields:
      SystemTime: { type: double, access: read, doc: Milliseconds since 1970 began in UTC. }
      Year: { type: int32, access: read, doc: In full. }
      Month: { type: int32, access: read, doc: From 1 to 12. }
      Day: { type: int32, access: read, doc: From 1 to 31. }
      DayOfWeek: { type: int32, access: read, doc: 'From 0, for Sunday, to 6.' }
      Hour: { type: int32, access: read, doc: From 0 to 23. }
      Minute: { type: int32, access: read, doc: From 0 to 59. }
      Second: { type: int32, access: read, doc: From 0 to 59. }
      Millisecond: { type: int32, access: read, doc: From 0 to 999. }

  Timer:
    doc: Waits in the background, and then calls Signal on itself. Use `waitForObjects`, or subscribe to Signal.
    actions:
      Activate: Starts the wait, from the beginning if it was already running.
      Deactivate: Ends the wait without a signal.
      FreeWarning: Objects while the timer is running.
      Free: Stops a timer that was freed all the same.
    fields:
      Interval: { type: double, default: 1000, min: 0, max: 0x7fffffff, doc: 'How long to wait, in milliseconds.' }
      Active: { type: bool, access: read, doc: Whether it is running. }
