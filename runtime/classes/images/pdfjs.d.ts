// The package has no typings for this entry.
declare module 'pdfjs-dist/image_decoders/pdf.image_decoders.mjs' {
  export function setVerbosityLevel(level: number): void;

  export class JpegImage {
    readonly width: number;
    readonly height: number;
    parse(file: Uint8Array): void;
    /**
     * Returns grey, RGB or CMYK for each pixel. With `isSourcePDF`, CMYK stays inverted, as Adobe's programs write it.
     */
    getData(options: { width: number; height: number; isSourcePDF: boolean }): Uint8ClampedArray;
  }
}
