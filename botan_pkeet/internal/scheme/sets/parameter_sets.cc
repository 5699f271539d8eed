#include "botan_pkeet/internal/scheme/sets/parameter_sets.h"

#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/base/immortal.h"
#include "botan_pkeet/internal/containers/oids.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"

#include "absl/strings/match.h"

#include <array>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

template <const auto& Constants>
const Construction& construction_for() {
   return *immortal([] { return make_construction(Constants); });
}

constexpr uint8_t ml_kem_id = 12;
constexpr std::string_view ml_kem_name = "ML-KEM-768-X25519";

constexpr std::array sets = {
   ParameterSet{1, "Ring-1024", 128, Trust::ConstantTime, construction_for<ring_1024>},
   ParameterSet{2, "Ring-2048", 192, Trust::ConstantTime, construction_for<ring_2048>},
   ParameterSet{3, "Ring-Paper", 128, Trust::Research, construction_for<ring_paper>},
   ParameterSet{4, "LWE-1024", 128, Trust::Research, construction_for<lwe_1024>},
   ParameterSet{5, "LWE-Insecure", 0, Trust::Research, construction_for<lwe_insecure>},
   ParameterSet{6, "HIBE-1408", 128, Trust::Research, construction_for<hibe_1408>},
   ParameterSet{7, "HIBE-Insecure", 0, Trust::Research, construction_for<hibe_insecure>},
   ParameterSet{8, "Compact-1024", 128, Trust::ConstantTime, construction_for<compact_1024>},
   ParameterSet{9, "Compact-2048", 192, Trust::ConstantTime, construction_for<compact_2048>},
   ParameterSet{10, "LWE-FRD-1024", 128, Trust::Research, construction_for<lwe_frd_1024>},
   ParameterSet{11, "Compact-1024-X25519", 128, Trust::Hybrid, construction_for<compact_1024_x25519>},
#if defined(BOTAN_HAS_ML_KEM)
   ParameterSet{ml_kem_id, ml_kem_name, 128, Trust::Hybrid, construction_for<ml_kem_768_x25519>},
#endif
};

/// Tells Botan the names of the sets' identifiers, before any static object of the application can ask.
struct OidNames {
      OidNames() {
         for(const ParameterSet& set : sets) {
            compat::register_oid(containers::oid_of_set(set.id), "PKEET/" + std::string(set.name));
         }
      }
};

[[gnu::init_priority(200)]] const OidNames oid_names;

std::string ml_kem_is_missing() {
   return std::string(ml_kem_name) + " needs Botan 3.6 or later, with its ML-KEM; this was built with Botan " +
          Botan::short_version_string();
}

[[noreturn]] void throw_unknown_set(const std::string& id) {
   throw PKEET_Error(Cause::UnknownSet,
                     id == std::to_string(ml_kem_id) ? ml_kem_is_missing() : "unknown PKEET parameter set " + id);
}

bool is_same_name(std::string_view a, std::string_view b) {
   return absl::EqualsIgnoreCase({a.data(), a.size()}, {b.data(), b.size()});
}

}  // namespace

std::span<const ParameterSet> parameter_sets() {
   return sets;
}

const ParameterSet& parameter_set_named(std::string_view name) {
   std::string names;
   for(const ParameterSet& set : sets) {
      if(is_same_name(name, set.name)) {
         return set;
      }
      names.append(names.empty() ? "" : ", ").append(set.name);
   }
   throw Botan::Invalid_Argument(is_same_name(name, ml_kem_name)
                                    ? ml_kem_is_missing()
                                    : "unknown PKEET parameter set '" + std::string(name) + "'; the sets are " + names);
}

const ParameterSet& parameter_set_with_id(uint32_t id) {
   for(const ParameterSet& set : sets) {
      if(set.id == id) {
         return set;
      }
   }
   throw_unknown_set(std::to_string(id));
}

const ParameterSet& parameter_set_of(const containers::Algorithm& algorithm) {
   const std::string id = containers::set_id_in(algorithm);
   for(const ParameterSet& set : sets) {
      if(std::to_string(set.id) == id) {
         return set;
      }
   }
   throw_unknown_set(id);
}

void check_raw_size(const ParameterSet& set, std::string_view what, size_t found, size_t expected) {
   if(found != expected) {
      throw PKEET_Error(found < expected ? Cause::Truncated : Cause::Malformed,
                        (found < expected ? "truncated " : "overlong ") + std::string(what) + ": " +
                           std::to_string(found) + " bytes, where " + std::string(set.name) + " needs " +
                           std::to_string(expected));
   }
}

}  // namespace botan_pkeet::scheme
