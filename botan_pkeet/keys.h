#pragma once

#include "botan_pkeet/compat.h"
#include "botan_pkeet/fwd.h"
#include "botan_pkeet/parameters.h"

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace botan_pkeet {

class PKEET_Trapdoor;

/// A public key's hash, which its trapdoors, tokens and ciphertexts carry.
using PKEET_KeyId = std::array<uint8_t, 32>;

/// A Botan public key for PK_Encryptor_EME, with the padding "Raw", and for PKEET_Encryptor.
/// Botan's own loaders, PKCS8::copy_key and its FFI do not know it: see loaders.h.
/// Copying one from a PKEET_PrivateKey keeps nothing secret.
class BOTAN_PKEET_API PKEET_PublicKey : public compat::EncryptionKey {
   public:
      /// From the two fields of a SubjectPublicKeyInfo. Throws PKEET_Error.
      PKEET_PublicKey(const Botan::AlgorithmIdentifier& algorithm, std::span<const uint8_t> key_bits);

      PKEET_PublicKey(const PKEET_PublicKey& other) = default;
      PKEET_PublicKey& operator=(const PKEET_PublicKey& other) = default;

      /// The set, and the id by which trapdoors, tokens and ciphertexts name this key.
      PKEET_Parameters parameters() const;
      PKEET_KeyId key_id() const;

      /// "PKEET/" and the name of the set.
      std::string algo_name() const override;

      /// The lattice dimension n.
      size_t key_length() const override;

      /// As Botan documents them. The key bits are the raw public key. None throws.
      size_t estimated_strength() const override;
      Botan::AlgorithmIdentifier algorithm_identifier() const override;
      std::vector<uint8_t> public_key_bits() const override;
      std::vector<uint8_t> raw_public_key_bits() const BOTAN_PKEET_OVERRIDE_SINCE_3_5;

      /// True: the constructor refuses all that can be seen to be wrong without the private key.
      bool check_key(Botan::RandomNumberGenerator& rng, bool strong) const override;

      /// A new private key of the same set.
      std::unique_ptr<Botan::Private_Key> generate_another(Botan::RandomNumberGenerator& rng) const
         BOTAN_PKEET_OVERRIDE_SINCE_3_0;

      /// For Botan's use. Throws Botan::Invalid_Argument if the padding is not "Raw".
      std::unique_ptr<Botan::PK_Ops::Encryption> create_encryption_op(Botan::RandomNumberGenerator& rng,
                                                                      compat::Name padding,
                                                                      compat::Name provider) const override;

   private:
      friend struct Internals;
      friend class PKEET_PrivateKey;

      explicit PKEET_PublicKey(std::shared_ptr<const scheme::Recipient> recipient);

      std::shared_ptr<const scheme::Recipient> m_recipient;
};

/// A Botan private key for PK_Decryptor_EME, with the padding "Raw", and for PKEET_Decryptor.
/// It is stored as a 32-byte seed, and expanded once, when constructed.
class BOTAN_PKEET_API PKEET_PrivateKey final : public PKEET_PublicKey, public virtual Botan::Private_Key {
   public:
      /// Generates a key of the default set. Throws Botan::PRNG_Unseeded, or whatever the generator throws.
      explicit PKEET_PrivateKey(Botan::RandomNumberGenerator& rng);

      /// The same for the named set. Throws Botan::Invalid_Argument if there is none of that name.
      PKEET_PrivateKey(Botan::RandomNumberGenerator& rng, std::string_view set);

      /// From the two fields of a PKCS #8 PrivateKeyInfo. Throws PKEET_Error.
      PKEET_PrivateKey(const Botan::AlgorithmIdentifier& algorithm, std::span<const uint8_t> key_bits);

      PKEET_PrivateKey(const PKEET_PrivateKey& other) = default;
      PKEET_PrivateKey& operator=(const PKEET_PrivateKey& other) = default;

      /// The trapdoor for every past and future ciphertext of this key. It cannot be revoked.
      /// Only the HIBE sets draw from the generator; HIBE-1408 takes minutes.
      PKEET_Trapdoor trapdoor(Botan::RandomNumberGenerator& rng) const;

      /// The child of this name: an ordinary key of the same set, which shows nothing of its parent or its siblings.
      /// A parent's trapdoor opens no child. The name is 1 to 255 bytes of UTF-8 without control characters, or this
      /// throws Botan::Invalid_Argument. A set that is not constant-time throws Botan::Not_Implemented.
      PKEET_PrivateKey derive(std::string_view name) const;

      /// As Botan documents them. The key bits are the seed. None throws.
      Botan::secure_vector<uint8_t> private_key_bits() const override;
      Botan::secure_vector<uint8_t> raw_private_key_bits() const BOTAN_PKEET_OVERRIDE_SINCE_3_0;
      std::unique_ptr<Botan::Public_Key> public_key() const BOTAN_PKEET_OVERRIDE_SINCE_3_0;

      /// Whether the public half belongs to the private one; if `strong`, also whether a random message decrypts.
      bool check_key(Botan::RandomNumberGenerator& rng, bool strong) const override;

      /// For Botan's use. Throws Botan::Invalid_Argument if the padding is not "Raw".
      std::unique_ptr<Botan::PK_Ops::Decryption> create_decryption_op(Botan::RandomNumberGenerator& rng,
                                                                      compat::Name padding,
                                                                      compat::Name provider) const override;

   private:
      friend struct Internals;

      explicit PKEET_PrivateKey(std::shared_ptr<const scheme::Owner> owner);

      std::shared_ptr<const scheme::Owner> m_owner;
};

}  // namespace botan_pkeet
