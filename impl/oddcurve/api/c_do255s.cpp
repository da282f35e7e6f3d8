#include "oddcurve/api/c_keys.hpp"

using namespace oddcurve::detail;  // NOLINT(google-build-using-namespace)

ODDCURVE_DEFINE_GROUP(oddcurve_do255s, CKeys<oddcurve::Group::kDo255s>)
