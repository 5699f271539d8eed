#pragma once

#include "botan_pkeet/fwd.h"

#include <botan/asn1_obj.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace botan_pkeet {

/// A parameter set. For real data choose a hybrid: "Compact-1024-X25519", or "ML-KEM-768-X25519" where standard
/// primitives are required. The latter needs Botan 3.6 or later. Sets that are not constant-time are for research.
class BOTAN_PKEET_API PKEET_Parameters final {
   public:
      /// The default set, Ring-1024.
      PKEET_Parameters();

      /// The set of this name, in any letter case. Throws Botan::Invalid_Argument, which lists the names.
      explicit PKEET_Parameters(std::string_view name);

      /// Every set that this Botan can serve, the default first.
      static std::vector<PKEET_Parameters> all();

      /// Such as "Ring-1024".
      std::string name() const;

      /// What keys, trapdoors and tokens of the set carry as their algorithm.
      Botan::OID object_identifier() const;

      /// Bits of security; 0 for the Insecure sets.
      size_t estimated_strength() const;

      /// Whether the set's code avoids branches, indices and divisions that depend on a secret.
      bool is_constant_time() const;

      /// Whether the set stays secret while either its lattice scheme or X25519 holds.
      bool is_hybrid() const;

      /// Whether the set has tokens, and so grants.
      bool supports_tokens() const;

      /// Whether a one-time signature holds a ciphertext together. If not, two MACs do, and every message is padded.
      bool is_signed() const;

      /// Of a raw public key, in bytes. A set whose keys have many megabytes is slow to load.
      size_t public_key_length() const;

      bool operator==(const PKEET_Parameters& other) const = default;

   private:
      friend struct Internals;

      explicit PKEET_Parameters(const scheme::ParameterSet& set) : m_set(&set) {}

      const scheme::ParameterSet* m_set;
};

}  // namespace botan_pkeet
