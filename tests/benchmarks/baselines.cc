// The yardsticks, and the floor: the hashing and keystream that an operation cannot avoid.
#include "botan_pkeet/internal/constructions/signed_shape.h"
#include "botan_pkeet/internal/scheme/envelope.h"
#include "tests/benchmarks/registry.h"
#include "tests/support/seeded_rng.h"

#include <botan/auto_rng.h>
#include <botan/pubkey.h>
#include <botan/rsa.h>

#if defined(BOTAN_HAS_ML_KEM)
   #include <botan/ml_kem.h>
#endif

namespace botan_pkeet::testing {

namespace {

struct Rsa {
      SeededRng rng{"rsa"};
      Botan::RSA_PrivateKey key{rng, 3072};
      Botan::PK_Decryptor_EME decryptor{key, rng, "OAEP(SHA-256)"};
      std::vector<uint8_t> ciphertext = Botan::PK_Encryptor_EME(key, rng, "OAEP(SHA-256)").encrypt(rng.bytes(32), rng);
};

#if defined(BOTAN_HAS_ML_KEM)

/// With the generator that our own operations get.
struct MlKem {
      Botan::AutoSeeded_RNG rng;
      Botan::ML_KEM_PrivateKey key{rng, Botan::ML_KEM_Mode::ML_KEM_768};
      Botan::secure_vector<uint8_t> seed = key.private_key_bits();
      Botan::PK_KEM_Encryptor encryptor{key, "Raw"};
      Botan::PK_KEM_Decryptor decryptor{key, rng, "Raw"};
      std::vector<uint8_t> ciphertext = encryptor.encrypt(rng).encapsulated_shared_key();
};

void add_ml_kem(const std::string& target) {
   const auto prepare = [] { return MlKem(); };
   add_benchmark(encapsulation_name, target, prepare, [](MlKem& kem) { return kem.encryptor.encrypt(kem.rng); });
   add_benchmark(decapsulation_name, target, prepare, [](MlKem& kem) { return kem.decryptor.decrypt(kem.ciphertext); });
   add_benchmark(ml_kem_load_name, target, prepare, [](MlKem& kem) {
      return Botan::ML_KEM_PublicKey(kem.key.public_key_bits(), Botan::ML_KEM_Mode::ML_KEM_768).key_length();
   });
   add_benchmark(ml_kem_keygen_name, target, prepare, [](MlKem& kem) {
      return Botan::ML_KEM_PrivateKey(kem.seed, Botan::ML_KEM_Mode::ML_KEM_768).public_key_bits();
   });
}

#else

/// Botan has it from release 3.6.
void add_ml_kem(const std::string& /*target*/) {}

#endif

void add_floor(const std::string& name, size_t hashed_bytes, size_t keystream_bytes) {
   add_benchmark(
      name, target_names().front(), [=] { return std::vector<uint8_t>(hashed_bytes); },
      [=](std::vector<uint8_t>& bytes) {
         Stream stream(hash("floor", {bytes}));
         for(size_t done = 0; done < keystream_bytes; done += 2048) {
            stream.read(MutableBytes(bytes).first(2048));
         }
         return bytes[0];
      });
}

}  // namespace

void add_baselines() {
   const std::string target = target_names().front();
   const auto shared_rsa = []() -> Rsa& {
      static Rsa rsa;
      return rsa;
   };
   add_benchmark(yardstick_name, target, shared_rsa, [](Rsa& rsa) { return rsa.decryptor.decrypt(rsa.ciphertext); });
   add_ml_kem(target);
   add_benchmark(
      "AutoSeeded_RNG/seed", target, [] { return Botan::AutoSeeded_RNG(); },
      [](Botan::AutoSeeded_RNG& rng) { return draw_seed(rng); });

   for(const scheme::ParameterSet& set : scheme::parameter_sets()) {
      if(set.trust != scheme::Trust::ConstantTime) {
         continue;
      }
      const size_t n = set.sizes().dimension;
      const auto* signed_set = dynamic_cast<const scheme::SignedConstruction*>(&set.construction());
      const size_t hashed_bytes =
         ciphertext_size(set, 0) - (signed_set != nullptr ? signed_set->signed_sizes().signature : 0);
      // 8 bytes for each noise value of both lanes, and 4 for each value of a one-time key.
      const size_t coin_bytes = signed_set != nullptr ? 8 * (13 * n + 256) + 4 * (4 * n) : 8 * (8 * n + 512);
      add_floor(std::string(set.name) + "/floor/open", hashed_bytes, 0);
      add_floor(std::string(set.name) + "/floor/encrypt", hashed_bytes, coin_bytes);
   }
}

}  // namespace botan_pkeet::testing
