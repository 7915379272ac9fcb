import { ActionError, ERR } from 'actiongen/runtime';

/** An image, whose `pixels` are red, green, blue and alpha for each pixel, row by row. Alpha is not premultiplied. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** A rectangle in whole pixels. The right and bottom edges lie outside it. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/**
 * The most pixels in an image, which take 256 MiB. The limit keeps a small file that claims a huge image from using up
 * the memory.
 */
export const MOST_PIXELS = 8192 * 8192;

/** Returns Okay if there can be an image of this size, and otherwise the code that says why not. */
export function checkSize(width: number, height: number): ERR {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 0 || height < 0) return ERR.InvalidDimension;
  if (width === 0 || height === 0) return ERR.NeedWidthHeight;
  return width * height > MOST_PIXELS ? ERR.DataSize : ERR.Okay;
}

export const describeBadSize = (width: number, height: number): string =>
  `an image cannot be ${width} by ${height}: it has whole sides, and from 1 to ${MOST_PIXELS} pixels`;

/** Throws unless there can be an image of the size that a file claims. The decoders call this. */
export function demandSize(width: number, height: number): void {
  const error = checkSize(width, height);
  if (error) throw new ActionError(error === ERR.DataSize ? error : ERR.InvalidData, describeBadSize(width, height));
}

export const createBlankImage = (width: number, height: number): Image => ({
  width,
  height,
  pixels: new Uint8Array(width * height * 4),
});

export function toBox(x: number, y: number, width: number, height: number): Box {
  return { left: Math.round(x), top: Math.round(y), right: Math.round(x + width), bottom: Math.round(y + height) };
}

export function intersect(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export const encloseBoxes = (a: Box, b: Box): Box => ({
  left: Math.min(a.left, b.left),
  top: Math.min(a.top, b.top),
  right: Math.max(a.right, b.right),
  bottom: Math.max(a.bottom, b.bottom),
});

export const isEmpty = ({ left, top, right, bottom }: Box): boolean => !(left < right && top < bottom);

export const boundsOf = ({ width, height }: Image): Box => toBox(0, 0, width, height);

/**
 * Returns the area of a Draw within `whole`. A size of zero reaches to the edge, and with both zero the area is
 * everything.
 */
export function findDrawArea(whole: Box, x: number, y: number, width: number, height: number): Box {
  return width === 0 && height === 0
    ? whole
    : intersect(whole, toBox(whole.left + x, whole.top + y, width || Infinity, height || Infinity));
}

/** Puts the pixel at `from` in `source` over the one at `to` in `dest`. */
function blend(dest: Uint8Array, to: number, source: Uint8Array, from: number): void {
  const alpha = source[from + 3]!;
  if (alpha === 0) return;
  const behind = (dest[to + 3]! * (255 - alpha)) / 255;
  const total = alpha + behind;
  for (let channel = 0; channel < 3; channel++)
    dest[to + channel] = (source[from + channel]! * alpha + dest[to + channel]! * behind) / total + 0.5;
  dest[to + 3] = total + 0.5;
}

/** Makes an area transparent. */
export function erase(image: Image, area: Box): void {
  const { left, top, right, bottom } = intersect(area, boundsOf(image));
  if (right <= left) return;
  for (let y = top; y < bottom; y++) image.pixels.fill(0, (y * image.width + left) * 4, (y * image.width + right) * 4);
}

/** Paints `colour`, which is 0xRRGGBBAA, over an area. */
export function paint(image: Image, area: Box, colour: number): void {
  const { left, top, right, bottom } = intersect(area, boundsOf(image));
  const { width, pixels } = image;
  const source = Uint8Array.of(colour >>> 24, colour >>> 16, colour >>> 8, colour);
  if (right <= left) return;
  for (let y = top; y < bottom; y++) {
    const start = (y * width + left) * 4;
    const end = start + (right - left) * 4;
    // An opaque colour gives the same row each time.
    if (source[3] === 255 && y > top) pixels.copyWithin(start, start - width * 4, end - width * 4);
    else for (let at = start; at < end; at += 4) blend(pixels, at, source, 0);
  }
}

/** Draws `source` with its top left at `x`, `y`, as far as it falls within `clip`. */
export function overlay(dest: Image, source: Image, x: number, y: number, clip: Box = boundsOf(dest)): void {
  const { left, top, right, bottom } = intersect(
    intersect(clip, boundsOf(dest)),
    toBox(x, y, source.width, source.height),
  );
  const to = dest.pixels;
  const from = source.pixels;
  const destWidth = dest.width;
  const sourceWidth = source.width;
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++)
      blend(to, (row * destWidth + column) * 4, from, ((row - y) * sourceWidth + column - x) * 4);
  }
}
