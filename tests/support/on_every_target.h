// A fixture that runs its tests once for each vector target.
#pragma once

#include "tests/support/targets.h"

#include <gtest/gtest.h>

namespace botan_pkeet::testing {

class OnEveryTarget : public ::testing::TestWithParam<std::string> {
   private:
      ForcedTarget m_target{GetParam()};
};

#define RUN_ON_EVERY_TARGET(Suite)                                        \
   INSTANTIATE_TEST_SUITE_P(, Suite, ::testing::ValuesIn(target_names()), \
                            [](const auto& target) { return target.param; })

}  // namespace botan_pkeet::testing
