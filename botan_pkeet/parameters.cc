#include "botan_pkeet/parameters.h"

#include "botan_pkeet/internal/containers/oids.h"
#include "botan_pkeet/internal/scheme/sets/parameter_sets.h"

namespace botan_pkeet {

PKEET_Parameters::PKEET_Parameters() : PKEET_Parameters(scheme::parameter_sets().front()) {}

PKEET_Parameters::PKEET_Parameters(std::string_view name) : PKEET_Parameters(scheme::parameter_set_named(name)) {}

std::vector<PKEET_Parameters> PKEET_Parameters::all() {
   std::vector<PKEET_Parameters> all;
   for(const scheme::ParameterSet& set : scheme::parameter_sets()) {
      all.push_back(PKEET_Parameters(set));
   }
   return all;
}

std::string PKEET_Parameters::name() const {
   return std::string(m_set->name);
}

Botan::OID PKEET_Parameters::object_identifier() const {
   return containers::oid_of_set(m_set->id);
}

size_t PKEET_Parameters::estimated_strength() const {
   return m_set->strength;
}

bool PKEET_Parameters::is_constant_time() const {
   return m_set->is_constant_time();
}

bool PKEET_Parameters::is_hybrid() const {
   return m_set->trust == scheme::Trust::Hybrid;
}

bool PKEET_Parameters::supports_tokens() const {
   return m_set->sizes().token != 0;
}

bool PKEET_Parameters::is_signed() const {
   return m_set->construction().is_signed();
}

size_t PKEET_Parameters::public_key_length() const {
   return m_set->sizes().public_key;
}

}  // namespace botan_pkeet
