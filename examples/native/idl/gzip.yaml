classes:
  Gzip:
    doc: A stream that compresses what is written to it, with zlib.
    native: true
    actions:
      Init: Starts the stream.
      Write: Compresses the bytes. Once the stream is finished it gives LowCapacity.
      Flush: Makes all that has been written available to Read.
      Read: Takes compressed bytes out of the stream.
      CopyData: Writes a whole gzip file of all that has been written. The stream goes on as it was.
    fields:
      Level: { type: int32, access: init, min: 0, max: 9, default: 6, doc: 'From 0, the fastest, to 9, the smallest.' }
      Position: { type: double, access: read, doc: How many compressed bytes have been read. }
      Taken: { type: double, access: read, doc: How many bytes have been written. }
    methods:
      Finish: { doc: 'Ends the stream, so that Read gives the rest of the file.' }
