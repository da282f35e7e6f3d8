// Platform.cmake compiles this, and reads the texts from the object.
#include "oddcurve/api/support.hpp"

#if defined(__wasm__)
extern const char kFormat[] = "oddcurve format wasm";
#elif defined(__ELF__)
extern const char kFormat[] = "oddcurve format elf";
#else
extern const char kFormat[] = "oddcurve format other";
#endif

#if defined(ODDCURVE_UNSUPPORTED)
extern const char kUnsupported[] = ODDCURVE_UNSUPPORTED;
#endif
