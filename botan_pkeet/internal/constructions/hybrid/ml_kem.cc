#include "botan_pkeet/internal/constructions/hybrid/ml_kem.h"

#if defined(BOTAN_HAS_ML_KEM)

   #include "botan_pkeet/compat_calls.h"
   #include "botan_pkeet/internal/base/ct.h"

   #include <botan/ml_kem.h>
   #include <botan/pubkey.h>

namespace botan_pkeet::scheme {

namespace {

constexpr auto ml_kem_768 = Botan::ML_KEM_Mode::ML_KEM_768;

/// Hands Botan an encryption's coins, so that the caller's generator is still asked only once.
class CoinsAsGenerator final : public compat::Generator {
   public:
      explicit CoinsAsGenerator(Stream& coins) : m_coins(coins) {}

      void fill(MutableBytes out) override { m_coins.read(out); }

   private:
      Stream& m_coins;
};

}  // namespace

struct MlKemSender::Operation {
      explicit Operation(const EncapsulationKey& bytes) : key(bytes, ml_kem_768) {}

      Botan::ML_KEM_PublicKey key;
      Botan::PK_KEM_Encryptor encryptor{key, "Raw"};
};

bool MlKemSender::is_valid(const EncapsulationKey& key) {
   try {
      const Botan::ML_KEM_PublicKey decoded(key, ml_kem_768);
      return true;
   } catch(const Botan::Decoding_Error&) {
      return false;
   }
}

MlKemSender::MlKemSender(const EncapsulationKey& key) : m_key(key) {}

MlKemSender::~MlKemSender() = default;

Digest MlKemSender::encapsulate(Stream& coins, MutableBytes ciphertext) const {
   CoinsAsGenerator generator(coins);
   Digest shared;
   m_operations.borrow([this] { return std::make_unique<Operation>(m_key); })
      ->encryptor.encrypt(ciphertext, shared, generator);
   return shared;
}

struct MlKemReceiver::Operation {
      explicit Operation(const MlKemSeed& seed) : key(seed, ml_kem_768) {}

      Botan::Null_RNG unused;
      Botan::ML_KEM_PrivateKey key;
      Botan::PK_KEM_Decryptor decryptor{key, unused, "Raw"};
};

MlKemReceiver::MlKemReceiver(const MlKemSeed& seed) : m_seed(seed) {}

MlKemReceiver::~MlKemReceiver() = default;

EncapsulationKey MlKemReceiver::key() const {
   EncapsulationKey key;
   put(key, {Botan::ML_KEM_PrivateKey(m_seed, ml_kem_768).public_key_bits()});
   // It is a part of the public key.
   ct::declassify(key.data(), key.size());
   return key;
}

Digest MlKemReceiver::decapsulate(Bytes ciphertext) const {
   Digest shared;
   m_operations.borrow([this] { return std::make_unique<Operation>(m_seed); })->decryptor.decrypt(shared, ciphertext);
   return shared;
}

}  // namespace botan_pkeet::scheme

#endif
