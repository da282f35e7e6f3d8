#include "oddcurve/api/cpp_arithmetic.hpp"

ODDCURVE_INSTANTIATE_ARITHMETIC(oddcurve::Group::kEcgfp5);
