// Runs code on each vector target that this CPU has.
#pragma once

#include <string>
#include <vector>

namespace botan_pkeet::testing {

/// The best first.
std::vector<std::string> target_names();

/// Dispatches every kernel to the named target while it lives.
class ForcedTarget final {
   public:
      explicit ForcedTarget(const std::string& name);
      ForcedTarget(const ForcedTarget&) = delete;
      ForcedTarget& operator=(const ForcedTarget&) = delete;
      ~ForcedTarget();
};

}  // namespace botan_pkeet::testing
