enums:
  Verb: { type: string, values: [GET, PUT] }
callbacks:
  OnLine: { params: { Text: string }, returns: int32 }
structs:
  Parcel: { fields: { Verb: Verb, Sizes: 'int64[]', Notes: Record<string | double>, Next: Parcel? } }
classes:
  Echo:
    native: true
    actions: [CopyData]
    fields: { Last: Parcel }
    methods:
      Send: { params: { Parcel: Parcel, Data: bytes, Log: OnLine }, results: { Total: int32 } }
