// A keyset, and its encoding: SEQUENCE OF SEQUENCE { UTF8String name, SubjectPublicKeyInfo }.
#pragma once

#include "botan_pkeet/internal/scheme/parties.h"

#include <map>
#include <string>

namespace botan_pkeet::scheme {

constexpr size_t max_keyset_entries = 4096;
constexpr size_t max_keyset_size = size_t{1} << 28;

/// It expands no key. The views point into the DER.
struct Keyset {
      /// The DER of the owner's children. Throws as Owner::derive does, and for a wrong count or a repeated name.
      static SecretBytes encode(const Owner& parent, std::vector<std::string> names);

      /// Throws PKEET_Error.
      explicit Keyset(SecretBytes encoded);

      Keyset(const Keyset&) = delete;
      Keyset& operator=(const Keyset&) = delete;

      SecretBytes der;
      const ParameterSet* set = nullptr;
      std::map<std::string_view, Bytes> raw_keys;
      std::map<KeyId, std::string_view> names;
};

}  // namespace botan_pkeet::scheme
