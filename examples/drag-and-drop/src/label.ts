import type { BitmapObject } from 'actiongen/classes';

export const LINE_HEIGHT = 32;
export const MARGIN = 14;

/** Replaces a bitmap's pixels with lines of text. Bitmap has no fonts, so the browser sets the type. */
export function letter(bitmap: BitmapObject, lines: readonly string[]): void {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.font = '18px system-ui, sans-serif';
  context.textBaseline = 'middle';
  context.fillStyle = '#1c2128';
  lines.forEach((line, index) => context.fillText(line, MARGIN, (index + 0.5) * LINE_HEIGHT));
  bitmap.pixels.set(context.getImageData(0, 0, width, height).data);
}
