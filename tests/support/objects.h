// Small conversions that many tests need.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/pkeet.h"

#include <botan/hash.h>
#include <botan/hex.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace botan_pkeet::testing {

using Cause = PKEET_Error::Cause;
using ByteVector = std::vector<uint8_t>;

inline ByteVector to_vector(Bytes bytes) {
   return {bytes.begin(), bytes.end()};
}

inline ByteVector to_vector(std::string_view text) {
   return to_vector(bytes_of(text));
}

inline std::string hex(Bytes bytes) {
   return Botan::hex_encode(bytes.data(), bytes.size(), false);
}

inline std::string sha256_hex(Bytes bytes) {
   return hex(Botan::HashFunction::create_or_throw("SHA-256")->process(bytes.data(), bytes.size()));
}

inline PKEET_PrivateKey key_from_seed(std::string_view set, Bytes seed) {
   return {{PKEET_Parameters(set).object_identifier(), Botan::AlgorithmIdentifier::USE_EMPTY_PARAM}, seed};
}

/// The names of those that this Botan has.
inline std::vector<std::string> hybrid_sets() {
   std::vector<std::string> names;
   for(const PKEET_Parameters& set : PKEET_Parameters::all()) {
      if(set.is_hybrid()) {
         names.push_back(set.name());
      }
   }
   return names;
}

/// Calls a loader on bytes in memory.
template <typename Loader>
auto load_from(Bytes bytes, Loader loader) {
   Botan::DataSource_Memory source(bytes.data(), bytes.size());
   return loader(source);
}

inline std::unique_ptr<Botan::Public_Key> public_key_from(Bytes bytes) {
   return load_from(bytes, [](Botan::DataSource& source) { return load_public_key(source); });
}

inline std::unique_ptr<Botan::Private_Key> private_key_from(Bytes bytes, std::string_view passphrase = {}) {
   return load_from(bytes, [&](Botan::DataSource& source) { return load_private_key(source, passphrase); });
}

/// The cause of the PKEET_Error that the function throws, if it does.
template <typename Function>
std::optional<Cause> refusal_of(const Function& function) {
   try {
      function();
      return std::nullopt;
   } catch(const PKEET_Error& error) {
      return error.cause();
   }
}

/// The message of the exception of this type that the function throws, or "" if it does not.
template <typename Exception, typename Function>
std::string message_of(const Function& function) {
   try {
      function();
      return "";
   } catch(const Exception& error) {
      return error.what();
   }
}

}  // namespace botan_pkeet::testing
