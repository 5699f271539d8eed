// The calls that compat.cc spells differently for each Botan. Not installed.
#pragma once

#include "botan_pkeet/compat.h"

#include <botan/cipher_mode.h>
#include <botan/pubkey.h>
#include <botan/rng.h>

#if BOTAN_PKEET_BOTAN_SINCE(3, 5)
   #include <botan/x25519.h>
#else
   #include <botan/curve25519.h>
#endif

#include <functional>
#include <memory>
#include <span>

namespace botan_pkeet::compat {

extern const Botan::Cipher_Dir encryption;
extern const Botan::Cipher_Dir decryption;

void register_oid(const Botan::OID& oid, const std::string& name);
const Botan::OID& oid_of(const Botan::AlgorithmIdentifier& algorithm);
std::span<const uint8_t> parameters_of(const Botan::AlgorithmIdentifier& algorithm);

/// SEQUENCE { algorithm, OCTET STRING bytes }
Botan::secure_vector<uint8_t> encode_with_algorithm(const Botan::AlgorithmIdentifier& algorithm,
                                                    std::span<const uint8_t> bytes);

/// Gives Botan the bytes of a source that is random already.
class Generator : public Botan::RandomNumberGenerator {
   public:
      virtual void fill(std::span<uint8_t> out) = 0;

      std::string name() const override { return "PKEET"; }

      bool is_seeded() const override { return true; }

      bool accepts_input() const override { return false; }

      void clear() override {}

#if BOTAN_PKEET_BOTAN_SINCE(3, 0)
   private:
      void fill_bytes_with_input(std::span<uint8_t> out, std::span<const uint8_t> /*input*/) override {
         fill(out);
      }
#else
      void randomize(uint8_t out[], size_t length) override {
         fill({out, length});
      }

      void add_entropy(const uint8_t /*input*/[], size_t /*length*/) override {}
#endif
};

struct Decryption {
      std::function<Botan::secure_vector<uint8_t>(uint8_t& valid_mask, std::span<const uint8_t>)> decrypt;
      std::function<size_t(size_t)> plaintext_length;
      std::function<size_t(size_t)> ciphertext_length;
};

std::unique_ptr<Botan::PK_Ops::Encryption> make_operation(std::unique_ptr<const Botan::PK_Encryptor> encryptor);
std::unique_ptr<Botan::PK_Ops::Decryption> make_operation(Decryption functions);

}  // namespace botan_pkeet::compat
