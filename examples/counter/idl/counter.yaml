classes:
  Counter:
    doc: Counts in steps.
    actions: [Activate, Reset]
    fields:
      Value: { type: int32, access: read }
      Step: { type: int32, default: 1, min: 1 }
    methods:
      Add:
        params: { Amount: int32 }
        results: { Total: int32 }
