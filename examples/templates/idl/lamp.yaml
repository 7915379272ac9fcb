classes:
  Lamp:
    doc: Gives light.
    actions: [Enable, Disable]
    fields:
      Brightness: { type: double, default: 1, min: 0, max: 1, doc: From dark to full. }
