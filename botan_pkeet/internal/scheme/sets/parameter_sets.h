// The table of parameter sets.
#pragma once

#include "botan_pkeet/internal/constructions/construction.h"
#include "botan_pkeet/internal/containers/der.h"

#include <span>
#include <string_view>

namespace botan_pkeet::scheme {

/// Each is more than the one before: a hybrid is constant-time too.
enum class Trust { Research, ConstantTime, Hybrid };

struct ParameterSet {
      uint8_t id;
      std::string_view name;
      size_t strength;
      Trust trust;

      /// Built on first use.
      const Construction& (*construction)();

      bool is_constant_time() const { return trust != Trust::Research; }

      const Sizes& sizes() const { return construction().sizes(); }
};

/// Those that this Botan can serve, the default first.
std::span<const ParameterSet> parameter_sets();

/// In any letter case. Throws Botan::Invalid_Argument.
const ParameterSet& parameter_set_named(std::string_view name);

/// Both throw PKEET_Error.
const ParameterSet& parameter_set_with_id(uint32_t id);
const ParameterSet& parameter_set_of(const containers::Algorithm& algorithm);

/// Throws PKEET_Error unless a raw object, called `what`, has the length that its set requires.
void check_raw_size(const ParameterSet& set, std::string_view what, size_t found, size_t expected);

}  // namespace botan_pkeet::scheme
