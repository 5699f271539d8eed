// Threads share one key. Some releases of Botan do not allow that of their own ML-KEM keys.
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <gtest/gtest.h>

#include <atomic>
#include <thread>

namespace botan_pkeet::testing {
namespace {

TEST(Threads, EightShareOneKeyOfEachHybridSet) {
   constexpr size_t threads = 8;
   constexpr size_t rounds = 150;
   ASSERT_FALSE(hybrid_sets().empty());
   for(const std::string& set : hybrid_sets()) {
      SeededRng rng(set);
      const PKEET_PrivateKey key(rng, set);
      const PKEET_Encryptor encryptor(key);
      const PKEET_Decryptor decryptor(key);
      const PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      std::atomic<size_t> sound = 0;
      const auto work = [&](size_t thread) {
         SeededRng own("thread " + std::to_string(thread));
         for(size_t round = 0; round < rounds; ++round) {
            const ByteVector message = own.bytes(round);
            const ByteVector ciphertext = encryptor.encrypt(message, own);
            refusal_of([&] {
               const bool is_sound = to_vector(decryptor.decrypt(ciphertext)) == message &&
                                     equality_test(trapdoor, ciphertext, {trapdoor.token(ciphertext), key}, ciphertext);
               sound += is_sound ? 1 : 0;
            });
         }
      };
      std::vector<std::jthread> workers;
      while(workers.size() < threads) {
         workers.emplace_back(work, workers.size());
      }
      workers.clear();
      EXPECT_EQ(sound, threads * rounds) << set;
   }
}

}  // namespace
}  // namespace botan_pkeet::testing
