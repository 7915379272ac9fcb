import { ActionObject, ERR, getClass, isRestoring } from 'actiongen/runtime';
import { BitmapMixin } from '../../generated/classes/index.js';
import { copyImage } from './images/copy.js';
import { demandPixels } from './images/saved.js';
import { createBlankImage, boundsOf, checkSize, findDrawArea, paint, describeBadSize } from './images/pixels.js';
import { saveImage } from './picture.js';
import { runHandlerBody } from './support/refusal.js';
import { register } from './support/register.js';

export class Bitmap extends BitmapMixin(ActionObject) {
  protected onInit(): ERR {
    const error = checkSize(this._width, this._height);
    if (error) return this.$fail(error, describeBadSize(this._width, this._height));
    if (isRestoring(this)) return runHandlerBody(this, () => demandPixels(this));
    this._pixels = createBlankImage(this._width, this._height).pixels;
    return ERR.Okay;
  }

  protected onClear(): ERR {
    this._pixels.fill(0);
    this.$changed('pixels');
    return ERR.Okay;
  }

  protected onDraw(x: number, y: number, width: number, height: number): ERR {
    paint(this, findDrawArea(boundsOf(this), x, y, width, height), this._colour);
    this.$changed('pixels');
    return ERR.Okay;
  }

  protected onResize(newWidth: number, newHeight: number): ERR {
    const width = newWidth || this._width;
    const height = newHeight || this._height;
    const error = checkSize(width, height);
    if (error) return this.$fail(error, describeBadSize(width, height));
    const { pixels } = createBlankImage(width, height);
    const rowBytes = Math.min(width, this._width) * 4;
    for (let y = 0; y < Math.min(height, this._height); y++) {
      const start = y * this._width * 4;
      pixels.set(this._pixels.subarray(start, start + rowBytes), y * width * 4);
    }
    this._width = width;
    this._height = height;
    this._pixels = pixels;
    return ERR.Okay;
  }

  protected onSaveImage(dest: ActionObject, classID: number): ERR {
    return runHandlerBody(this, () => saveImage(this, dest, classID));
  }

  // See release-1.0.ts.
  protected onSaveToObject<Args extends [dest: ActionObject, classID: number], Result extends ERR>(
    ...args: Args
  ): NoInfer<Result>;
  protected onSaveToObject<Args extends [dest: ActionObject, classID: number], Result extends ERR>(
    ...args: Args
  ): NoInfer<Result>;
  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    return this.onSaveImage(dest, classID === getClass(this).id ? 0 : classID);
  }

  protected onCopyData(dest: ActionObject): ERR {
    return runHandlerBody(this, () => copyImage(this, dest));
  }

  protected onGetPixel(x: number, y: number): ERR | [ERR, number] {
    if (x < 0 || y < 0 || x >= this._width || y >= this._height) return ERR.OutOfRange;
    const start = (y * this._width + x) * 4;
    return [ERR.Okay, this._pixels.subarray(start, start + 4).reduce((colour, byte) => colour * 0x100 + byte, 0)];
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Bitmap = register('Bitmap', Bitmap);
