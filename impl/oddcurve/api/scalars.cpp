#include "oddcurve/api/scalars.hpp"

namespace oddcurve {

ODDCURVE_INSTANTIATE(class, Scalar);

}  // namespace oddcurve
