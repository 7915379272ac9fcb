// The container format of PNG.

export const PNG_SIGNATURE: Uint8Array = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

const CRC_POLYNOMIAL = 0xedb88320;
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? CRC_POLYNOMIAL ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (let index = 0; index < bytes.length; index++) crc = CRC_TABLE[(crc ^ bytes[index]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Returns the content of the chunks of each type. It throws if the file is cut short or fails a checksum. */
export function readChunks(file: Uint8Array): Map<string, Uint8Array[]> {
  const chunks = new Map<string, Uint8Array[]>();
  const view = viewOf(file);
  for (let offset = PNG_SIGNATURE.length; !chunks.has('IEND');) {
    const end = offset + 8 + (offset + 4 > file.length ? 0 : view.getUint32(offset));
    if (end + 4 > file.length) throw new Error(`The PNG is cut short at byte ${file.length}`);
    const type = String.fromCharCode(...file.subarray(offset + 4, offset + 8));
    if (view.getUint32(end) !== crc32(file.subarray(offset + 4, end)))
      throw new Error(`The ${type} chunk at byte ${offset} is damaged`);
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)!.push(file.subarray(offset + 8, end));
    offset = end + 4;
  }
  return chunks;
}

/** Returns a file of these chunks with blank checksums, for a decoder that does not look at them. */
export function joinChunks(chunks: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const parts = Object.entries(chunks).flatMap(([type, content]) => {
    const head = new TextEncoder().encode(`0000${type}`);
    viewOf(head).setUint32(0, content.length);
    return [head, content, new Uint8Array(4)];
  });
  return concat([PNG_SIGNATURE, ...parts]);
}
