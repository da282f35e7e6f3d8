#include "oddcurve/api/c_arithmetic.hpp"

using namespace oddcurve::detail;  // NOLINT(google-build-using-namespace)

ODDCURVE_DEFINE_ARITHMETIC(oddcurve_ecgfp5, CArithmetic<oddcurve::Group::kEcgfp5>, 40)
