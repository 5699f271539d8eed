#include "botan_pkeet/internal/scheme/parameter_sets.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/constants.h"

#include <array>
#include <string>

namespace botan_pkeet::scheme {

namespace {

template <const auto& Constants>
const Construction& construction_for() {
   // Never destroyed, because an application's static keys may point to it until the very end.
   static const Construction* const construction = make_construction(Constants).release();
   return *construction;
}

constexpr std::array sets = {
   ParameterSet{1, "Ring-1024", 128, true, construction_for<ring_1024>},
   ParameterSet{2, "Ring-2048", 192, true, construction_for<ring_2048>},
   ParameterSet{3, "Ring-Paper", 128, false, construction_for<ring_paper>},
   ParameterSet{4, "LWE-1024", 128, false, construction_for<lwe_1024>},
   ParameterSet{5, "LWE-Insecure", 0, false, construction_for<lwe_insecure>},
   ParameterSet{6, "HIBE-1408", 128, false, construction_for<hibe_1408>},
   ParameterSet{7, "HIBE-Insecure", 0, false, construction_for<hibe_insecure>},
};

}  // namespace

std::span<const ParameterSet> parameter_sets() {
   return sets;
}

const ParameterSet& parameter_set_with_id(uint32_t id) {
   for(const ParameterSet& set : sets) {
      if(set.id == id) {
         return set;
      }
   }
   throw PKEET_Error(PKEET_Error::Cause::UnknownSet, "unknown PKEET parameter set " + std::to_string(id));
}

}  // namespace botan_pkeet::scheme
