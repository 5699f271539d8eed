// What each party holds, expanded and immutable, and its raw encoding. Decoding throws PKEET_Error.
#pragma once

#include "botan_pkeet/internal/constructions/construction.h"
#include "botan_pkeet/internal/scheme/envelope.h"
#include "botan_pkeet/internal/scheme/sets/parameter_sets.h"

#include <memory>
#include <vector>

namespace botan_pkeet::scheme {

/// What senders know of the owner: the paper's PK.
struct Recipient {
      static std::shared_ptr<const Recipient> decode(const ParameterSet& set, Bytes raw);

      std::vector<uint8_t> encode() const;

      const ParameterSet& set;
      KeyId key_id;
      std::shared_ptr<const PublicKey> key;
};

/// The paper's td.
struct Tester {
      static std::shared_ptr<const Tester> decode(const ParameterSet& set, Bytes raw);

      SecretBytes encode() const;

      std::shared_ptr<const Recipient> recipient;
      std::shared_ptr<const TrapdoorKey> key;
};

/// The paper's SK.
struct Owner {
      /// Setup.
      static std::shared_ptr<const Owner> generate(const ParameterSet& set, Botan::RandomNumberGenerator& rng);

      static std::shared_ptr<const Owner> decode(const ParameterSet& set, Bytes raw);

      /// Throws Botan::Invalid_Argument for a bad name, and Botan::Not_Implemented in a research set.
      void check_derives(std::string_view name) const;

      /// The child of this name. Throws the same.
      std::shared_ptr<const Owner> derive(std::string_view name) const;

      /// Td.
      std::shared_ptr<const Tester> delegate(Botan::RandomNumberGenerator& rng) const;

      Digest seed;
      std::shared_ptr<const Recipient> recipient;
      std::unique_ptr<const SecretKey> key;
};

KeyId key_id_of(const ParameterSet& set, Bytes raw_public_key);

KeySeeds split_seed(const ParameterSet& set, const Digest& seed);

}  // namespace botan_pkeet::scheme
