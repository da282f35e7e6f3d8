#include "oddcurve/api/arithmetic_methods.hpp"

template class oddcurve::internal::Arithmetic<5>;
