// The C++ interface of ecGFp5. It has a file of its own, so that only the programs that use it link it.
#include "oddcurve/api/elements.hpp"
#include "oddcurve/api/scalars.hpp"

template class oddcurve::Scalar<oddcurve::Group::kEcgfp5>;
template class oddcurve::Element<oddcurve::Group::kEcgfp5>;
