#include "oddcurve/api/cpp_keys.hpp"

ODDCURVE_INSTANTIATE_GROUP(oddcurve::Group::kJq255s);
