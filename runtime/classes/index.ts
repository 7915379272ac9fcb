// `actiongen/classes`. Importing a reference class registers it.
export { Bitmap } from './bitmap.js';
export { Clipboard } from './clipboard.js';
export { Config } from './config.js';
export { File } from './file.js';
export { JPEG } from './jpeg.js';
export { Memory } from './memory.js';
export { Picture } from './picture.js';
export { Pointer } from './pointer.js';
export { Surface } from './surface.js';
export { Text } from './text.js';
export { Time } from './time.js';
export { Timer } from './timer.js';
// A project that lists this package under `uses` imports the generated names from here.
export * from '../../generated/classes/index.js';
export {
  BitmapMixin,
  type BitmapOptionalHandlers,
  FileMixin,
  type FileOptionalHandlers,
  TextMixin,
  type TextOptionalHandlers,
} from './release-1.0.js';
export type { Image } from './images/pixels.js';
export { type FeedBuffer, feedBytes, feedText, readAll, writeAll } from './support/feeds.js';
export { clipToSize, KeyStore } from './support/key-store.js';
export { readReceipt, type Receipt, type ReceiptItem, writeReceipt } from './support/receipts.js';
export { seekPosition } from './support/seek.js';
