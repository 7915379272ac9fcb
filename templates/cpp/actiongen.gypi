# In binding.gyp, give the target "addon" your own sources and "includes": ["generated/native/actiongen.gypi"].
{
  "sources": ["addon.cpp"],
  "include_dirs": ["."],
  "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-std=gnu++17"],
  "cflags_cc": ["-std=gnu++20", "-fvisibility=hidden"],
  "xcode_settings": {
    "CLANG_CXX_LANGUAGE_STANDARD": "gnu++20",
    "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
    "GCC_ENABLE_CPP_RTTI": "YES",
    "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"
  },
  "msvs_settings": {
    "VCCLCompilerTool": { "ExceptionHandling": 1, "RuntimeTypeInfo": "true", "AdditionalOptions": ["/std:c++20"] }
  }
}
