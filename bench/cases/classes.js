// The reference classes, each at ten times its size. Work in step with the job costs ten times as much, and a square a hundred.
import { Bitmap, Clipboard, Surface, Text } from 'actiongen/classes';
import { CLIPMODE, ERR } from 'actiongen/runtime';
import { atMost, median, elapsed } from '../measure.js';

const LINE = 'a line of some fifty characters, as lines often are\n';
const times = (count, work) => Array.from({ length: count }, (_, index) => work(index));

function editAllOver(text, lines) {
  Clipboard.create({}, { owner: text }).addText('an edit');
  for (let index = 0; index < lines; index++) {
    const at = ((index * 7919) % lines) * LINE.length;
    text.select(at, at + 3);
    text.clipboard(CLIPMODE.PASTE);
  }
}

/** Each gives an object, and the work to time on it. */
const JOBS = {
  'walking a Text'(lines) {
    const text = Text.create({ text: LINE.repeat(lines) });
    return [
      text,
      () => {
        while (text.next() === ERR.Okay) if (text.line < 1) throw new Error('It has not moved');
      },
    ];
  },
  'editing all over a Text'(lines) {
    const text = Text.create({ text: LINE.repeat(lines) });
    return [text, () => editAllOver(text, lines)];
  },
  'undoing and redoing in a Text'(lines) {
    const text = Text.create({ text: LINE.repeat(lines) });
    editAllOver(text, lines);
    return [text, () => times(lines / 500, () => times(1000, (step) => (step < 500 ? text.undo() : text.redo())))];
  },
  'laying out Surfaces'(count) {
    const target = Bitmap.create({ width: 1000, height: 1000 });
    const root = Surface.create({ width: 1000, height: count / 50, target });
    const cells = times(count, () => Surface.create({ width: 2, height: 2, colour: 0xff }, { owner: root }));
    return [
      root,
      () =>
        cells.forEach((cell, index) => cell.redimension((index % 200) * 5, Math.floor(index / 200) * 4, 0, 4, 3, 0)),
    ];
  },
};

async function time(job, size) {
  const [object, work] = job(size);
  const milliseconds = await elapsed(work);
  object.free();
  return milliseconds;
}

for (const [name, job] of Object.entries(JOBS)) {
  const [small, large] = [[], []];
  for (let round = 0; round < 5; round++) {
    small.push(await time(job, 2000));
    large.push(await time(job, 20_000));
  }
  atMost(20, `${name}, 20,000 times`, 'ms', median(large), median(small), 'a tenth of the job');
}
