import { Bitmap, Pointer, Surface } from 'actiongen/classes';
import { DATA, ERR, MTF } from 'actiongen/runtime';
import { letter, LINE_HEIGHT } from './label.js';
import { Note } from './note.js';

const canvas = document.querySelector('canvas')!;
const { width, height } = canvas;
const screen = Bitmap.create({ width, height });
const desk = Surface.create({ width, height, colour: 0x2f3b4aff, target: screen });
const pointer = Pointer.create({ root: desk });

const toDo = Note.create({ x: 30, y: 30, width: 275, height: 240, colour: 0xfff3bfff }, { owner: desk });
const done = Note.create({ x: 335, y: 30, width: 275, height: 240, colour: 0xd3f9d8ff }, { owner: desk });
toDo.content?.dataText('Write the IDL\nEscape <b> & "quotes"\nRun actiongen build');

const label = Bitmap.create({ width: 220, height: LINE_HEIGHT });
const ghost = Surface.create(
  { width: label.width, height: label.height, colour: 0xa5d8ffdd, image: label, visible: false },
  { owner: desk },
);

function redraw(): void {
  desk.draw();
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(screen.pixels), width, height), 0, 0);
  document.querySelector('output')!.textContent = done.content?.lines.join(' · ') || 'nothing yet';
}

function follow(event: PointerEvent): void {
  pointer.moveToPoint(event.offsetX, event.offsetY, 0, MTF.X | MTF.Y);
}

canvas.addEventListener('pointerdown', (event) => {
  follow(event);
  const note = pointer.over;
  if (!(note instanceof Note) || !note.content || note.selectAt(pointer.y - note.y) !== ERR.Okay) return;
  canvas.setPointerCapture(event.pointerId);
  letter(label, [note.content.selection]);
  ghost.moveToPoint(pointer.x - 20, pointer.y - LINE_HEIGHT / 2, 0, MTF.X | MTF.Y);
  pointer.startCursorDrag(note.content, 0, DATA.TEXT, ghost);
  redraw();
});

canvas.addEventListener('pointermove', (event) => {
  follow(event);
  if (pointer.dragging) redraw();
});

canvas.addEventListener('pointerup', () => {
  pointer.drop();
  redraw();
});

canvas.addEventListener('pointercancel', () => {
  pointer.cancelDrag();
  redraw();
});

redraw();
