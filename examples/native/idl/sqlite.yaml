types:
  Value:
    doc: What SQLite stores. An INTEGER is read as a bigint, and a number is bound as a REAL.
    type: int64 | double | string | bytes

callbacks:
  OnRow: { params: { Row: 'Value?[]' } }

classes:
  Database:
    doc: A connection to an SQLite database. Freeing it frees its statements, and then closes it.
    native: true
    actions: [Init]
    fields:
      Path: { type: string, default: ':memory:', access: init }
    methods:
      Execute:
        doc: Runs any number of statements that take no values.
        params: { Sql: string }
      Prepare:
        doc: Compiles one statement, which the database owns.
        params: { Sql: string }
        results: { Statement: Statement }
      Query:
        doc: Runs one statement on another thread. Signal stops it, and it then gives Cancelled.
        async: true
        params: { Sql: string, OnRow: OnRow, Values: { type: 'Value?[]', default: [] } }

  Statement:
    doc: A compiled statement, made by a database's Prepare.
    native: true
    actions: [Init]
    fields:
      Sql: { type: string, access: init }
      Columns: { type: 'string[]', access: read }
    methods:
      Run:
        params: { Values: { type: 'Value?[]', default: [] } }
        results: { Changes: { type: int32, doc: How many rows it has changed. } }
      All:
        params: { Values: { type: 'Value?[]', default: [] } }
        results: { Rows: 'Value?[][]' }
      Each:
        params: { OnRow: OnRow, Values: { type: 'Value?[]', default: [] } }
