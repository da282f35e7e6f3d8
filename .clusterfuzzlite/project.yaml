language: c++
# MemorySanitizer would need GMP and OpenSSL to be built with it.
sanitizers:
  - address
  - undefined
