import { ERR } from 'actiongen/runtime';
import { JPEGMixin } from '../../generated/classes/index.js';
import { decodeJpeg, encodeJpeg } from './images/jpeg.js';
import type { Image } from './images/pixels.js';
import { Picture } from './picture.js';
import { allowTakeOver, register } from './support/register.js';

export class JPEG extends JPEGMixin(Picture) {
  static override module: string = import.meta.url;

  protected override onInit(): ERR {
    const [first, second, third] = this.signature;
    return !this.hasSource || (first === 0xff && second === 0xd8 && third === 0xff) ? ERR.Okay : ERR.NoSupport;
  }

  protected override decode(file: Uint8Array): Image {
    return decodeJpeg(file);
  }

  protected override encode(image: Image, quality: number): Uint8Array {
    return encodeJpeg(image, quality);
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
JPEG = register('JPEG', JPEG);
allowTakeOver();
