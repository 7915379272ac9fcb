callbacks:
  OnPrint: { params: { Line: string } }
classes:
  Script:
    doc: A Lua 5.4 program. It owns the objects that it creates.
    actions:
      Activate: Runs Statement to its end. Globals last from one run to the next.
      Free: Closes the interpreter.
    fields:
      Statement: { type: string, doc: The Lua source. }
      Globals: { type: Record<any>, doc: Values and objects that are set as globals before each run. }
      Print: { type: OnPrint, transient: true, doc: Takes what the program prints. By default that goes to the console. }
      TimeLimit: { type: double, default: 5, min: 0.001, doc: The seconds after which a run gives TimeOut. }
