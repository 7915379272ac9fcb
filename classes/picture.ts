import { ActionError, ActionObject, ERR, getClass, newObject } from 'actiongen/runtime';
import { PictureMixin } from '../generated/classes/index.js';
import { copyImage } from './images/copy.js';
import { blankImage, checkSize, type Image } from './images/pixels.js';
import { decodePng, encodePng, isPng } from './images/png.js';
import { writeAll } from './support/feeds.js';
import { readFile } from './support/files.js';
import { register } from './support/register.js';

const SIGNATURE_BYTES = 256;
const DEFAULT_QUALITY = 90;

/** What a codec's exception means. */
const codeOf = (error: unknown): ERR => (error instanceof ActionError ? error.code : ERR.InvalidData);

export class Picture extends PictureMixin(ActionObject) {
  static module: string = import.meta.url;

  /** The first 256 bytes of the source, from Init on. Empty for a blank image. */
  protected signature: Uint8Array = new Uint8Array();

  /** SaveImage for any class: encodes `image` as PNG, or in the format of a registered sub-class, and writes it to `dest`. */
  static save(image: Image, dest: ActionObject, classID = 0, quality = DEFAULT_QUALITY): ERR {
    const isPngWanted = classID === 0 || classID === getClass(Picture).id;
    const [error, encoder] = isPngWanted ? newObject(Picture) : newObject(classID);
    if (!encoder) return error;
    let bytes: Uint8Array;
    try {
      if (!(encoder instanceof Picture)) return ERR.WrongClass;
      if (!isPngWanted && encoder.encode === Picture.prototype.encode) return ERR.NoSupport;
      bytes = encoder.encode(image, quality);
    } catch (thrown) {
      return codeOf(thrown);
    } finally {
      encoder.free();
    }
    return writeAll(dest, bytes);
  }

  /** Turns a whole file into pixels. It throws if it cannot: an `ActionError` for a code other than InvalidData. */
  protected decode(file: Uint8Array): Image {
    return decodePng(file);
  }

  /** Turns pixels into a whole file. It is called on an object that has had no Init. */
  protected encode(image: Image, _quality: number): Uint8Array {
    return encodePng(image);
  }

  protected get hasSource(): boolean {
    return this._path !== '' || this._data.length > 0;
  }

  protected onInit(): ERR {
    if (!this.hasSource) {
      const error = this._width || this._height ? checkSize(this._width, this._height) : ERR.MissingPath;
      if (!error) this._pixels = blankImage(this._width, this._height).pixels;
      return error;
    }
    const [error, signature] = this.#read(SIGNATURE_BYTES);
    this.signature = signature;
    return error || (isPng(signature) ? ERR.Okay : ERR.UseSubClass);
  }

  protected onActivate(): ERR {
    if (!this.hasSource) return ERR.Okay;
    const [error, file] = this.#read();
    if (error) return error;
    try {
      ({ width: this._width, height: this._height, pixels: this._pixels } = this.decode(file));
      return ERR.Okay;
    } catch (thrown) {
      return codeOf(thrown);
    }
  }

  protected onSaveImage(dest: ActionObject, classID: number): ERR {
    return this.#load() || Picture.save(this, dest, classID, this._quality);
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    return this.onSaveImage(dest, classID);
  }

  protected onCopyData(dest: ActionObject): ERR {
    return this.#load() || copyImage(this, dest);
  }

  #read(most?: number): [ERR, Uint8Array] {
    return this._path ? readFile(this._path, most) : [ERR.Okay, this._data.subarray(0, most)];
  }

  #load(): ERR {
    return this._pixels.length > 0 ? ERR.Okay : this.activate() || checkSize(this._width, this._height);
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Picture = register('Picture', Picture);
