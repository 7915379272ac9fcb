/** Definitions for the tests of `actiongen docs`, with docs that try to be more than text. */
export const MANUAL_IDL = `
enums:
  Unit: { values: { DEGREES: { value: 0, doc: "Of 360.\\n\\n- a\\n- b" } } }
  UNIT: { values: [A] }
actions:
  Rotate:
    doc: Turns an object **clockwise**.
    params: { Angle: double, Unit: Unit? }
    results: { Total: double }
    errors: { OutOfRange: Past a | stop. }
classes:
  Widget:
    extends: Surface
    doc: |
      <script>window.hacked = 1</script> <img src=x onerror="window.hacked = 1">
      [one](javascript:window.hacked=1) [two][ref] <JavaScript:window.hacked=1> ![three](data:text/html,x)
      [four](java&#9;script:window.hacked=1) [safe](https://example.com/)

      [ref]: vbscript:x

      \`\`\`
      never closed </pre>
    fields:
      Label: { type: string, default: "</td><b>\`|", doc: "</script><i>", deprecated: <u>old</u> }
  Dial:
    extends: Widget
    actions: [Rotate]
    methods: { Snap: { doc: Goes to the nearest notch. } }
`;
