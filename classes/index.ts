// `actiongen/classes`. Importing it registers the reference classes.
import { registerClass } from 'actiongen/runtime';
import { Bitmap } from './bitmap.js';
import { Clipboard } from './clipboard.js';
import { Config } from './config.js';
import { File } from './file.js';
import { JPEG } from './jpeg.js';
import { Memory } from './memory.js';
import { Picture } from './picture.js';
import { Pointer } from './pointer.js';
import { Surface } from './surface.js';
import { Text } from './text.js';
import { Time } from './time.js';
import { Timer } from './timer.js';

for (const each of [Bitmap, Clipboard, Config, File, Memory, Picture, JPEG, Pointer, Surface, Text, Time, Timer])
  registerClass(each);

export { Bitmap, Clipboard, Config, File, JPEG, Memory, Picture, Pointer, Surface, Text, Time, Timer };
// A project that lists this package under `uses` imports the generated names from here.
export * from '../generated/classes/index.js';
export type { Image } from './images/pixels.js';
export { type FeedBuffer, feedBytes, feedText, writeAll } from './support/feeds.js';
export { KeyStore } from './support/key-store.js';
export { readReceipt, type Receipt, type ReceiptItem, writeReceipt } from './support/receipts.js';
export { seekPosition } from './support/seek.js';
