// The public functions that belong to no group.
#include "oddcurve/api/environment.hpp"
#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"

const char* oddcurve::backend_name() noexcept { return internal::active_backend().name; }

const char* oddcurve_backend_name(void) { return oddcurve::backend_name(); }

const char* oddcurve_version(void) { return ODDCURVE_VERSION; }

const char* oddcurve_status_text(oddcurve_status status) {
  switch (status) {
    case ODDCURVE_OK: return "success";
    case ODDCURVE_BAD_ENCODING: return "the bytes have the wrong length, or are no value of this type";
    case ODDCURVE_BAD_KEY: return "the key was wiped, or its making failed";
    case ODDCURVE_BAD_MESSAGE: return "the group does not have this hash, or the digest has the wrong length";
    case ODDCURVE_BAD_SIGNATURE: return "the signature does not verify";
    case ODDCURVE_BAD_PEER: return "the peer's public key is invalid";
    case ODDCURVE_NO_RANDOMNESS: return "the system's random source failed";
    case ODDCURVE_BAD_OVERLAP:
      return "an output of the batch overlaps another, or an input that is still needed";
  }
  return "unknown status";
}

void oddcurve_wipe(void* data, size_t size) { oddcurve::wipe(data, size); }
