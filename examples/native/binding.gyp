{
  "targets": [
    {
      "target_name": "addon",
      "includes": ["generated/native/actiongen.gypi"],
      "sources": ["src/sqlite.cpp"],
      "libraries": ["-lsqlite3"]
    }
  ]
}
