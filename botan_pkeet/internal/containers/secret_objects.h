// The container of a trapdoor, a token or a grant: SEQUENCE { AlgorithmIdentifier, OCTET STRING raw }.
#pragma once

#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/containers/oids.h"

#include <botan/pem.h>

namespace botan_pkeet::containers {

constexpr std::string_view trapdoor_pem_label = "PKEET TRAPDOOR";
constexpr std::string_view token_pem_label = "PKEET TOKEN";
constexpr std::string_view grant_pem_label = "PKEET GRANT";
constexpr std::string_view keyset_pem_label = "PKEET KEYSET";

/// Of anything with a raw encoding.
template <typename Object>
SecretBytes encode_der(uint8_t set_id, const Object& object) {
   const ct::StackWiper wiper;
   return compat::encode_with_algorithm(algorithm_identifier_of_set(set_id), object.encode());
}

inline std::string encode_pem(const SecretBytes& der, std::string_view label) {
   const ct::StackWiper wiper;
   return Botan::PEM_Code::encode(der, std::string(label));
}

}  // namespace botan_pkeet::containers
