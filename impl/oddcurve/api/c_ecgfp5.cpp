// The C interface of ecGFp5. It has a file of its own, so that only the programs that use it link it.
#include "oddcurve/api/c_arithmetic.hpp"

using oddcurve::Group;
using oddcurve::detail::CArithmetic;
using oddcurve::detail::load;
using oddcurve::detail::store;
using oddcurve::detail::wiping_batch_copies;
using oddcurve::detail::wiping_copies;

ODDCURVE_DEFINE_ARITHMETIC(oddcurve_ecgfp5, CArithmetic<Group::kEcgfp5>, 40)
