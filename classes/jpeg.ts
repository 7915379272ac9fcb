import { ActionError, assertOkay, ERR } from 'actiongen/runtime';
import codec from 'jpeg-js';
import { JPEGMixin } from '../generated/classes/index.js';
import { blankImage, boundsOf, checkSize, type Image, MOST_PIXELS, overlay, paint } from './images/pixels.js';
import { Picture } from './picture.js';
import { register } from './support/register.js';

const LONGEST_SIDE = 0xffff;
const WHITE = 0xffffffff;
/** What the decoder's own accounting comes to for the largest image allowed. */
const DECODER_MEGABYTES = 2048;

/** Once bundled, the encoder ends by calling `Buffer.from`, which a browser lacks. */
function withBuffer<T>(work: () => T): T {
  if ('Buffer' in globalThis) return work();
  Reflect.set(globalThis, 'Buffer', Uint8Array);
  try {
    return work();
  } finally {
    Reflect.deleteProperty(globalThis, 'Buffer');
  }
}

export class JPEG extends JPEGMixin(Picture) {
  static override module: string = import.meta.url;

  protected override onInit(): ERR {
    const [first, second, third] = this.signature;
    return !this.hasSource || (first === 0xff && second === 0xd8 && third === 0xff) ? ERR.Okay : ERR.NoSupport;
  }

  protected override decode(file: Uint8Array): Image {
    try {
      const limits = { maxResolutionInMP: MOST_PIXELS / 1e6, maxMemoryUsageInMB: DECODER_MEGABYTES };
      const { width, height, data } = codec.decode(file, { useTArray: true, tolerantDecoding: false, ...limits });
      if (checkSize(width, height)) throw new Error('The JPEG has no pixels');
      return { width, height, pixels: data };
    } catch (cause) {
      // The decoder's errors have nothing but their text to tell them apart.
      throw new ActionError(
        /limit exceeded/.test(String(cause)) ? ERR.DataSize : ERR.InvalidData,
        'The JPEG cannot be decoded',
        { cause },
      );
    }
  }

  protected override encode(image: Image, quality: number): Uint8Array {
    const { width, height } = image;
    assertOkay(Math.max(width, height) > LONGEST_SIDE ? ERR.DataSize : ERR.Okay);
    const opaque = blankImage(width, height);
    paint(opaque, boundsOf(opaque), WHITE);
    overlay(opaque, image, 0, 0);
    return withBuffer(() => codec.encode({ width, height, data: opaque.pixels }, quality).data);
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
JPEG = register('JPEG', JPEG);
