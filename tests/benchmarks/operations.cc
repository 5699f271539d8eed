// The public operations.
#include "tests/benchmarks/registry.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/auto_rng.h>
#include <botan/pkcs8.h>
#include <botan/x509_key.h>

namespace botan_pkeet::testing {

namespace {

struct Parties {
      explicit Parties(const std::string& set) : key(rng, set) {}

      // What an application would pass, although a call to it is a large part of an encryption.
      Botan::AutoSeeded_RNG rng;
      PKEET_PrivateKey key;
      PKEET_Encryptor encryptor{key};
      PKEET_Decryptor decryptor{key};
      PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      ByteVector message = to_vector("5304218");
      ByteVector ciphertext = encryptor.encrypt(message, rng);
      PKEET_Authorization token{trapdoor.token(ciphertext), key};
      ByteVector public_der = Botan::X509::BER_encode(key);
      SecretBytes private_der = Botan::PKCS8::BER_encode(key);
      SecretBytes trapdoor_der = trapdoor.BER_encode();
};

/// Streams `count` ciphertexts a side, and gives the time per join.
void join_streams(benchmark::State& state) {
   const auto count = static_cast<size_t>(state.range(0));
   SeededRng rng("matcher");
   const PKEET_PrivateKey key(rng);

   // Far more than the caches hold. A stream goes round it, so the longer ones repeat their messages.
   constexpr size_t distinct = 5000;
   static const std::vector<ByteVector> pool = [&] {
      std::vector<ByteVector> ciphertexts(distinct);
      std::ranges::generate(ciphertexts, [&] { return PKEET_Encryptor(key).encrypt(rng.bytes(16), rng); });
      return ciphertexts;
   }();
   const auto stream = [&]() -> PKEET_Matcher::Source {
      return [count, next = size_t{0}](ByteVector& ciphertext) mutable {
         ciphertext = pool[next % distinct];
         return next++ < count;
      };
   };

   const PKEET_Matcher matcher({key.trapdoor(rng)}, static_cast<size_t>(state.range(1)));
   while(state.KeepRunning()) {
      if(matcher.join(stream(), stream()).matches.size() != distinct) {
         state.SkipWithError("the join lost matches");
      }
   }
}

}  // namespace

void add_operations(const std::string& set, const std::string& target) {
   const auto add = [&](const std::string& name, auto operation) {
      add_benchmark(
         set + "/" + target + "/" + name, target, [=] { return Parties(set); }, operation);
   };
   add("keygen", [=](Parties& p) { return PKEET_PrivateKey(p.rng, set).key_id(); });
   add("load_public_key", [](Parties& p) { return public_key_from(p.public_der); });
   add("load_private_key", [](Parties& p) { return private_key_from(p.private_der); });
   add("load_trapdoor", [](Parties& p) { return load_from(p.trapdoor_der, load_trapdoor); });
   add("encrypt", [](Parties& p) { return p.encryptor.encrypt(p.message, p.rng); });
   add("decrypt", [](Parties& p) { return p.decryptor.decrypt(p.ciphertext); });
   add("tag", [](Parties& p) { return p.trapdoor.tag(p.ciphertext); });
   add("token_check", [](Parties& p) { return p.token.tag(p.ciphertext); });
}

void add_matcher() {
   benchmark::RegisterBenchmark("matcher", join_streams)
      ->ArgNames({"side", "threads"})
      ->ArgsProduct({{5000, 50000}, {1, 2}})
      ->UseRealTime()
      ->MeasureProcessCPUTime()
      ->Unit(benchmark::kMillisecond);
}

}  // namespace botan_pkeet::testing
