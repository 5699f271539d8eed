// Botan's ML-KEM-768, for several threads. From Botan 3.6 to 3.10 a key holds hash objects, so not even a const one can
// be shared. These keep the key's bytes, and make one of Botan's keys for each thread that is at work.
#pragma once

#include "botan_pkeet/internal/base/recycler.h"
#include "botan_pkeet/internal/base/stream.h"

namespace botan_pkeet::scheme {

constexpr size_t ml_kem_dimension = 768;
constexpr size_t ml_kem_ciphertext_size = 1088;

using EncapsulationKey = std::array<uint8_t, 1184>;

/// d | z
using MlKemSeed = SecretArray<uint8_t, 64>;

class MlKemSender final {
   public:
      /// The check of FIPS 203, 7.2: every coefficient is below q.
      static bool is_valid(const EncapsulationKey& key);

      explicit MlKemSender(const EncapsulationKey& key);
      ~MlKemSender();

      const EncapsulationKey& key() const { return m_key; }

      /// Returns the shared secret.
      Digest encapsulate(Stream& coins, MutableBytes ciphertext) const;

   private:
      struct Operation;

      EncapsulationKey m_key;
      mutable Recycler<Operation> m_operations;
};

class MlKemReceiver final {
   public:
      explicit MlKemReceiver(const MlKemSeed& seed);
      ~MlKemReceiver();

      /// It is computed on each call.
      EncapsulationKey key() const;

      /// A false ciphertext gives an unrelated secret.
      Digest decapsulate(Bytes ciphertext) const;

   private:
      struct Operation;

      MlKemSeed m_seed;
      mutable Recycler<Operation> m_operations;
};

}  // namespace botan_pkeet::scheme
