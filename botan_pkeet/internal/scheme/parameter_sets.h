// The table of parameter sets.
#pragma once

#include "botan_pkeet/internal/scheme/construction.h"

#include <span>
#include <string_view>

namespace botan_pkeet::scheme {

struct ParameterSet {
      uint8_t id;
      std::string_view name;
      size_t strength;
      bool is_constant_time;

      /// Built on first use.
      const Construction& (*construction)();

      const Sizes& sizes() const { return construction().sizes(); }
};

/// The default first.
std::span<const ParameterSet> parameter_sets();

/// Throws PKEET_Error.
const ParameterSet& parameter_set_with_id(uint32_t id);

}  // namespace botan_pkeet::scheme
