classes:
  Bitmap:
    doc: Pixels in memory, up to 67,108,864 of them (8,192 by 8,192). A colour is a number, 0xRRGGBBAA.
    actions:
      Init: Makes the pixels, all transparent. It needs Width and Height.
      Clear: Makes every pixel transparent.
      Draw: Paints Colour over the area.
      Resize: Keeps the pixels that still fit, at the top left. Sizes are whole numbers (InvalidDimension, DataSize).
      SaveImage:
      SaveToObject: The same as SaveImage. Picture loads it again.
      CopyData: Draws onto a Bitmap, at its top left. To any other object it writes Pixels.
    fields:
      Width: { type: int32, access: init, min: 0, doc: In pixels. }
      Height: { type: int32, access: init, min: 0, doc: In pixels. }
      Colour: { type: uint32, default: 0x000000ff, doc: What Draw paints with. By default black. }
      Pixels: &pixels
        type: bytes
        access: read
        doc: Red, green, blue and alpha for each pixel, row by row, as in a canvas's ImageData. Changing them changes the image.
    methods:
      GetPixel:
        id: 1
        doc: Reads one pixel.
        params:
          X: { type: int32, doc: From the left. }
          Y: { type: int32, doc: From the top. }
        results:
          Colour: { type: uint32, doc: As 0xRRGGBBAA. }
        errors:
          OutOfRange: The point is outside the bitmap.

  Picture:
    doc: |
      An image file, of up to 67,108,864 pixels. Picture itself reads and writes PNG of every colour type and depth, and
      a sub-class adds a format: its Init looks at `signature`, and it overrides `decode` and `encode`.
    actions:
      Init: Tells the format from the content, not from the name. With no Path or Data, it makes a blank image of Width by Height.
      Activate: Decodes the image. If that fails (InvalidData, DataSize), the fields stay as they were.
      SaveImage: Decodes first if need be, and writes PNG or the format of the given sub-class.
      SaveToObject: |
        As SaveImage, but by default in the object's own format, so that its class loads it again. A sub-class writes its
        source as it is, while the pixels are unchanged and Quality is the default.
      CopyData: Decodes first if need be, and goes on as Bitmap does.
    threaded: [Activate]
    fields:
      Path: { type: string, access: init, doc: The file to load. A File may be opened over it to save the image again. }
      Data: { type: bytes, access: init, doc: 'The content of a file, in place of Path.' }
      Width: { type: int32, access: init, min: 0, doc: In pixels. Activate sets it. }
      Height: { type: int32, access: init, min: 0, doc: In pixels. Activate sets it. }
      Quality: { type: int32, default: 90, min: 1, max: 100, doc: For saving in a format that loses detail. }
      Pixels: *pixels

  JPEG:
    extends: Picture
    doc: |
      A Picture in JPEG format: baseline or progressive, in grey, YCbCr, RGB or CMYK. Files that are lossless,
      arithmetic-coded or of 12 bits are refused. It takes a Picture over at Init. SaveToObject writes JPEG, and SaveImage
      PNG unless it is given this class's id. JPEG puts transparent pixels on white. In decoding, colour that is stored at a
      lower resolution is repeated and not blended, as by `djpeg -nosmooth`.
    actions:
      Init: Accepts data that starts as JPEG does.
