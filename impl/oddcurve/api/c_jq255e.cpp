#include "oddcurve/api/c_keys.hpp"

using namespace oddcurve::detail;  // NOLINT(google-build-using-namespace)

ODDCURVE_DEFINE_GROUP(oddcurve_jq255e, CKeys<oddcurve::Group::kJq255e>)
