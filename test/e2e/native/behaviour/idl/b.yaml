classes:
  Doubler:
    native: true
    extends: Counter
    actions: [Activate, Reset, Init]
    fields: { Runs: { type: int32, access: read } }
  Plain:
    actions: [Activate]
    fields: { Anything: any, Count: { type: int32, access: read } }
  OnTop:
    native: true
    extends: Plain
    actions: [Activate]
