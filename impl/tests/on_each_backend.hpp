// The base of the tests that run oddcurve's interfaces once on each backend.
#pragma once

#include <gtest/gtest.h>

#include "conformance/backends/library/library.hpp"

namespace oddcheck {

class OnEachBackend : public testing::TestWithParam<oddcurve::internal::Backend> {
 protected:
  void SetUp() override {
    if (GetParam().needs > oddcurve::internal::query_cpu()) {
      GTEST_SKIP() << "this processor cannot run " << GetParam().name;
    }
    use_library_backend(GetParam());
  }
};

}  // namespace oddcheck

#define INSTANTIATE_ON_EACH_BACKEND(Fixture)                                             \
  INSTANTIATE_TEST_SUITE_P(Backends, Fixture,                                            \
                           testing::ValuesIn(oddcurve::internal::all_backends().begin(), \
                                             oddcurve::internal::all_backends().end()),  \
                           [](const auto& test) { return std::string(test.param.name); })
