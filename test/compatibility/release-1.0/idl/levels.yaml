classes:
  First:
    actions: [Init, Free, Activate, Query]
    fields: { Count: { type: int32, min: 0 } }
    methods:
      Load: { async: true, params: { Key: string } }
  Second: { extends: First, actions: [Init, Activate] }
  Third: { extends: Second }
