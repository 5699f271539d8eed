// The primitives that a hybrid is made of, as Botan gives them, and a hybrid's key on one thread and two.
#include "botan_pkeet/compat_calls.h"
#include "tests/benchmarks/registry.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/system_rng.h>

namespace botan_pkeet::testing {

namespace {

struct Curve {
      SeededRng rng{"x25519"};
      Botan::X25519_PrivateKey key{rng};
      ByteVector point = Botan::X25519_PrivateKey(rng).public_key_bits();
};

struct SharedKey {
      explicit SharedKey(const std::string& set) : key(rng, set) {}

      Botan::RandomNumberGenerator& rng = Botan::system_rng();
      PKEET_PrivateKey key;
      PKEET_Encryptor encryptor{key};
      PKEET_Decryptor decryptor{key};
      PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      ByteVector message = to_vector("5304218");
      ByteVector ciphertext = encryptor.encrypt(message, rng);
};

}  // namespace

void add_hybrids() {
   add_benchmark(
      x25519_name, target_names().front(), [] { return Curve(); },
      [](Curve& c) { return c.key.agree(c.point.data(), c.point.size()); });
   for(const std::string& set : hybrid_sets()) {
      const auto add = [&](const std::string& name, auto operation) {
         add_on_one_and_two_threads((set + "/").append(name), 100, [set] { return SharedKey(set); }, operation);
      };
      add("encrypt", [](const SharedKey& k) { return k.encryptor.encrypt(k.message, k.rng); });
      add("decrypt", [](const SharedKey& k) { return k.decryptor.decrypt(k.ciphertext); });
      add("tag", [](const SharedKey& k) { return k.trapdoor.tag(k.ciphertext); });
   }
}

}  // namespace botan_pkeet::testing
