classes:
  Log: { extends: Text, methods: { Write: { params: { Level: int32, Line: string } } } }
  Note: { extends: Text, methods: { Write: { as: put, params: { Line: string } } } }
  Shown: { extends: File, fields: { Show: bool } }
  Icon: { extends: Bitmap, methods: { SaveToObject: { params: { Name: string }, results: { Path: string } } } }
