// What a class does besides the one happy call. `step` is the text of one turn of the timed loop, so that each side can
// have a loop of its own. `limit` is the most that it may cost beside the same by hand.
export const PATHS = [
  { name: '`object.width = n`', limit: 2, step: 'box.width = i & 1023' },
  {
    name: 'the same, with a subscriber',
    limit: 2,
    Class: 'Observed',
    subscribe: 'SetField',
    step: 'box.width = i & 1023',
  },
  { name: 'a virtual field', limit: 2, step: 'box.half = i & 1023' },
  { name: 'a list of structs, with `copyValues`', limit: 1.5, step: 'box.outline = lines[i & 3]', turns: 2e5 },
  { name: '`object.acMove(…)`', limit: 2.25, step: 'sink += box.acMove(i & 1023, 2, 0)' },
  { name: 'a handler that calls its own object', limit: 4.5, step: 'sink += box.twice(i & 1023)' },
  { name: 'three levels, each calling `super`', limit: 3, Class: 'Dialog', step: 'sink += box.move(i & 1023, 2, 0)' },
  { name: 'a call that the third level inherits', limit: 2, Class: 'Dialog', step: 'sink += box.pick(depths[i & 3])' },
  { name: 'a call that returns an error code', limit: 2, step: 'sink += box.find(i & 1023)' },
  { name: 'the same, through `$fail`', limit: 3, step: 'sink += box.refuse(i & 1023)' },
  { name: 'a call with results', limit: 2, step: 'sink += box.sum(i & 7)[1]' },
  { name: 'the same, with an error code', limit: 2, step: 'sink += box.count(i & 7)[0]' },
  { name: 'an enum with gaps', limit: 2, step: 'sink += box.pick(depths[i & 3])' },
  { name: 'an object', limit: 2.25, step: 'sink += box.attach(all[(i + 1) & 63])' },
  { name: 'a list of structs', limit: 1.5, step: 'sink += box.trace(lines[i & 3])', turns: 4e5 },
  { name: 'bytes', limit: 2, step: 'sink += box.write(buffers[i & 3])[1]' },
  { name: 'a union', limit: 2, step: 'sink += box.label(labels[i & 3])' },
  {
    name: 'a call, with a subscriber to another action',
    limit: 2,
    subscribe: 'Show',
    step: 'sink += box.move(i & 1023, 2, 0)',
  },
  { name: 'an async call', limit: 2, step: 'sink += await box.load(i & 1023)', turns: 1e5 },
  { name: 'create and free', limit: 4, step: 'sink += Class.create({ width: i & 1023 }).free()', turns: 1e5 },
  {
    name: 'the same for a sub-class with Init and Free',
    Class: 'Handle',
    step: 'sink += Class.create({ width: i & 1023 }).free()',
    turns: 1e5,
  },
  { name: 'a struct whose default is filled in', step: 'sink += box.pad(margins[i & 3])', turns: 2e5 },
  { name: 'NoAction, passed to the base', Class: 'Lazy', step: 'sink += box.move(i & 1023, 2, 0)', turns: 2e5 },
  {
    name: '`action(AC.Move, …)`',
    step: 'sink += moveWith(box, { deltaX: i & 1023, deltaY: 2, deltaZ: 0 })',
    turns: 2e5,
  },
  { name: 'a refused argument', step: 'sink += box.find(i + 0.5)', turns: 1e5 },
];

const four = (make) => Array.from({ length: 4 }, (_, n) => make(n));

/** Arguments vary, so that the compiler cannot fold a loop away. */
export const INPUTS = {
  depths: [1, 5, 90, 5],
  lines: four((n) => Array.from({ length: 8 }, (_, i) => ({ x: n + 0.5, y: i + 0.5 }))),
  buffers: four((n) => new Uint8Array(16).fill(n)),
  labels: ['a', 7, { x: 0.5, y: 1.5 }, 'b'],
  margins: four((n) => ({ top: n + 0.5 })),
};
