// The container format of JPEG.
import { viewOf } from './png-chunks.js';

export const MARKER = { TABLES: 0xc4, START: 0xd8, END: 0xd9, SCAN: 0xda, COMMENT: 0xfe } as const;

export interface Segment {
  readonly marker: number;
  /** The whole segment, with its marker and length, and for a scan with the coded data. */
  readonly bytes: Uint8Array;
}

/** The first of the eight restart markers. */
const RESTART = 0xd0;

/** Whether the byte after 0xFF is a stuffed zero, a fill byte or a restart marker, none of which starts a segment. */
const isInsideData = (byte: number): boolean => byte === 0 || byte === 0xff || byte >> 3 === RESTART >> 3;

function findNextMarker(file: Uint8Array, from: number): number {
  let at = file.indexOf(0xff, from);
  while (at >= 0 && isInsideData(file[at + 1] ?? 0)) at = file.indexOf(0xff, at + 1);
  if (at < 0) throw new Error(`the JPEG is cut short at byte ${file.length}`);
  return at;
}

/** Returns the segments between the start and the end of the image. Stray bytes between two are left out. */
export function readSegments(file: Uint8Array): Segment[] {
  if (file[0] !== 0xff || file[1] !== MARKER.START) throw new Error('there is no JPEG header');
  const segments: Segment[] = [];
  for (let at = findNextMarker(file, 2); file[at + 1] !== MARKER.END;) {
    const marker = file[at + 1]!;
    const end = at + 2 + Math.max(2, at + 4 > file.length ? 0 : viewOf(file).getUint16(at + 2));
    const next = findNextMarker(file, end);
    segments.push({ marker, bytes: file.subarray(at, marker === MARKER.SCAN ? next : end) });
    at = next;
  }
  return segments;
}
