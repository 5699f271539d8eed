// The fuzz targets. Each takes any bytes, and may only accept or refuse them; it aborts if what it accepts is
// inconsistent.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"

#include <span>
#include <string_view>
#include <vector>

namespace botan_pkeet::testing {

struct FuzzTarget {
      std::string_view name;

      /// Returns whether the input was accepted.
      bool (*run)(Bytes input);

      /// Valid inputs to start from.
      std::vector<std::vector<uint8_t>> (*seeds)();
};

std::span<const FuzzTarget> library_fuzz_targets();

/// Those, and the targets of the table code.
std::span<const FuzzTarget> fuzz_targets();

}  // namespace botan_pkeet::testing
