import {
  AC,
  ActionError,
  ActionObject,
  ERR,
  errorReason,
  getClass,
  isRestoring,
  newObject,
  subscribeAction,
} from 'actiongen/runtime';
import { PictureMixin } from '../../generated/classes/index.js';
import { copyImage } from './images/copy.js';
import { createBlankImage, checkSize, type Image, describeBadSize } from './images/pixels.js';
import { decodePng, encodePng, isPng } from './images/png.js';
import { demandPixels } from './images/saved.js';
import { SourceFile } from './images/source.js';
import { writeWhole } from './support/feeds.js';
import { readFile } from './support/files.js';
import { runHandlerBody, catchRefusal, Refusal, refuse } from './support/refusal.js';
import { register } from './support/register.js';

const SIGNATURE_BYTES = 256;
const DEFAULT_QUALITY = 90;

/** Runs a codec, and turns its exception into a refusal. */
function runCodec<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const why = error instanceof Error ? error.message : String(error);
    return refuse(error instanceof ActionError ? error.code : ERR.InvalidData, `${what}: ${why}`);
  }
}

/** Does the work of `Picture.save`, but throws a Refusal with the reason in place of returning a code. */
export function saveImage(image: Image, dest: ActionObject, classID: number, quality = DEFAULT_QUALITY): void {
  const isPngWanted = classID === 0 || classID === getClass(Picture).id;
  const [error, encoder] = isPngWanted ? newObject(Picture) : newObject(classID);
  if (!encoder) refuse(error, `no class with the id ${classID} can be made`);
  const { name } = getClass(encoder);
  let bytes: Uint8Array;
  try {
    if (!(encoder instanceof Picture)) refuse(ERR.WrongClass, `${name} is not an image format`);
    if (!isPngWanted && !canEncode(encoder)) refuse(ERR.NoSupport, `${name} can only be loaded`);
    bytes = runCodec(name, () => encoder['encode'](image, quality));
  } finally {
    encoder.free();
  }
  writeWhole(dest, bytes);
}

/** Whether a sub-class writes a format of its own. */
const canEncode = (picture: Picture): boolean => picture['encode'] !== Picture.prototype['encode'];

export class Picture extends PictureMixin(ActionObject) {
  static module: string = import.meta.url;

  /** The first 256 bytes of the source, from Init on. Empty for a blank image. */
  protected signature: Uint8Array = new Uint8Array();
  #file: SourceFile | undefined;

  /**
   * Encodes `image` as PNG, or in the format of a registered sub-class, and writes it to `dest`. Any class can use this
   * for its SaveImage.
   */
  static save(image: Image, dest: ActionObject, classID = 0, quality = DEFAULT_QUALITY): ERR {
    const outcome = catchRefusal(() => saveImage(image, dest, classID, quality));
    return outcome instanceof Refusal ? outcome.code : ERR.Okay;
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

  /** The signature is saved so that a sub-class knows its format again, even if the file has gone. */
  protected override $save(): unknown {
    return this._path ? [...this.signature] : undefined;
  }

  protected override $restore(signature: unknown): void {
    this.signature = Uint8Array.from((signature ?? []) as number[]);
  }

  protected onInit(): ERR {
    return runHandlerBody(this, () => {
      if (isRestoring(this)) return this.#reopen();
      if (!this.hasSource) {
        if (!this._width && !this._height) refuse(ERR.MissingPath, 'a Picture needs a path, data or a size');
        this.#demandSize();
        this._pixels = createBlankImage(this._width, this._height).pixels;
        return;
      }
      this.signature = this._path ? readFile(this._path, SIGNATURE_BYTES) : this._data.subarray(0, SIGNATURE_BYTES);
      if (this._path) this.#follow(this._path);
      // The reason stands unless a sub-class knows the format, or gives one of its own.
      if (!isPng(this.signature)) refuse(ERR.UseSubClass, `${this.#name}: it starts as no known kind of image does`);
    });
  }

  protected onActivate(): ERR {
    return runHandlerBody(this, () => {
      if (!this.hasSource) return;
      const file = this.#read();
      const { width, height, pixels } = runCodec(this.#name, () => this.decode(file));
      this._width = width;
      this._height = height;
      this._pixels = pixels;
    });
  }

  protected onSaveImage(dest: ActionObject, classID: number): ERR {
    return this.#withPixels(() => saveImage(this, dest, classID, this._quality));
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    if (classID !== 0 || !canEncode(this)) return this.onSaveImage(dest, classID);
    // A file that cannot be decoded is still worth keeping.
    if (this._pixels.length === 0 && this._quality === DEFAULT_QUALITY)
      return runHandlerBody(this, () => writeWhole(dest, this.#read()));
    return this.#withPixels(() => {
      writeWhole(dest, this.#unchangedSource() ?? runCodec(this.#name, () => this.encode(this, this._quality)));
    });
  }

  protected onCopyData(dest: ActionObject): ERR {
    return this.#withPixels(() => copyImage(this, dest));
  }

  get #name(): string {
    return this._path || 'the image';
  }

  #reopen(): void {
    if (this._pixels.length > 0 || !this.hasSource) demandPixels(this);
    if (this._path) catchRefusal(() => this.#follow(this._path));
    else this.signature = this._data.subarray(0, SIGNATURE_BYTES);
  }

  #follow(path: string): void {
    this.#file?.close();
    const file = new SourceFile(path);
    this.#file = file;
    subscribeAction(this as Picture, AC.Free, () => file.close());
  }

  #read(): Uint8Array {
    // A twin on a thread has had no Init.
    return this._path ? (this.#file?.read() ?? readFile(this._path)) : this._data;
  }

  /**
   * Returns the file that the picture came from, if that still holds these pixels. Encoding them again might lose
   * detail.
   */
  #unchangedSource(): Uint8Array | undefined {
    if (!this.hasSource || this._quality !== DEFAULT_QUALITY) return undefined;
    try {
      const file = this.#read();
      const { width, pixels } = this.decode(file);
      const isSame = width === this._width && pixels.length === this._pixels.length;
      return isSame && pixels.every((byte, index) => byte === this._pixels[index]) ? file : undefined;
    } catch {
      return undefined;
    }
  }

  #demandSize(): void {
    const error = checkSize(this._width, this._height);
    if (error) refuse(error, describeBadSize(this._width, this._height));
  }

  #withPixels(work: () => void): ERR {
    return runHandlerBody(this, () => {
      const error = this._pixels.length > 0 ? ERR.Okay : this.activate();
      if (error) refuse(error, errorReason(this));
      this.#demandSize();
      work();
    });
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Picture = register('Picture', Picture);
