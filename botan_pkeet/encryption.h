#pragma once

#include "botan_pkeet/context.h"
#include "botan_pkeet/keys.h"

#include <botan/pubkey.h>

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace botan_pkeet {

/// Encrypts messages of up to 1 GiB in a context. Threads may share one if each has its own generator.
///
/// Only the key's owner can read the message, and a ciphertext that is changed is refused. Senders are not
/// authenticated: anyone with the public key and the context can encrypt. A tester can check guesses of the message
/// unless the context has a secret.
///
/// encrypt() throws Botan::Invalid_Argument for a longer input, Botan::PRNG_Unseeded for an unseeded generator, and
/// whatever the generator throws. With compact lanes it throws PKEET_Error for a public key that was made to force
/// errors.
class BOTAN_PKEET_API PKEET_Encryptor final : public Botan::PK_Encryptor {
   public:
      /// Keeps a copy of the key. Throws Botan::Invalid_Argument unless it is a PKEET key.
      explicit PKEET_Encryptor(const Botan::Public_Key& key, const PKEET_Context& context = {});

      /// Binds its ciphertexts to associated data of at most 1 MiB, such as a row's id. They do not store or hide it,
      /// and whoever decrypts one or reads its tag must give the same bytes. Empty data binds nothing.
      PKEET_Encryptor(const Botan::Public_Key& key,
                      const PKEET_Context& context,
                      std::span<const uint8_t> associated_data);

      /// 1 GiB.
      size_t maximum_input_size() const override;

      /// Exact. Throws Botan::Invalid_Argument for a message over 1 GiB.
      size_t ciphertext_length(size_t message_length) const override;

   private:
      std::vector<uint8_t> enc(const uint8_t message[],
                               size_t length,
                               Botan::RandomNumberGenerator& rng) const override;

      PKEET_PublicKey m_key;
      std::shared_ptr<const scheme::Binding> m_binding;
};

/// Decrypts the ciphertexts of a context. Threads may share one.
///
/// A message that it returns is the one whose tag a tester reads, unchanged since it was encrypted. It cannot tell who
/// the sender was, or whether a ciphertext is a replay.
///
/// Botan's interface has one bit for failure, so that decrypt_or_random() never throws on a bad ciphertext. Through
/// a Botan::PK_Decryptor, decrypt() therefore throws Botan's plain Decoding_Error; on this class it names the cause.
class BOTAN_PKEET_API PKEET_Decryptor final : public Botan::PK_Decryptor {
   public:
      /// Keeps a copy of the key. Throws Botan::Invalid_Argument unless it is a PKEET key.
      explicit PKEET_Decryptor(const Botan::Private_Key& key, const PKEET_Context& context = {});

      /// For ciphertexts that are bound to this associated data. Any other is refused like one that was changed.
      PKEET_Decryptor(const Botan::Private_Key& key,
                      const PKEET_Context& context,
                      std::span<const uint8_t> associated_data);

      /// Throws PKEET_Error.
      Botan::secure_vector<uint8_t> decrypt(std::span<const uint8_t> ciphertext) const;
      Botan::secure_vector<uint8_t> decrypt(const uint8_t ciphertext[], size_t length) const;

      /// An upper bound on the length of the message.
      size_t plaintext_length(size_t ciphertext_length) const override;

      /// Exact. Throws Botan::Invalid_Argument for a message over 1 GiB.
      size_t ciphertext_length(size_t message_length) const BOTAN_PKEET_OVERRIDE_SINCE_3_13;

   private:
      Botan::secure_vector<uint8_t> do_decrypt(uint8_t& valid_mask,
                                               const uint8_t ciphertext[],
                                               size_t length) const override;

      PKEET_PrivateKey m_key;
      std::shared_ptr<const scheme::Binding> m_binding;
};

}  // namespace botan_pkeet
