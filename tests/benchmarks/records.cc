// A batch's records, on one thread and two.
#include "tests/benchmarks/registry.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

namespace botan_pkeet::testing {

namespace {

/// That of a row of eight columns in `pkeet link`.
constexpr size_t index_size = 514;

struct Batch {
      SeededRng rng{"records"};
      PKEET_PrivateKey key{rng};
      PKEET_BatchEncryptor sender{key, rng};
      PKEET_BatchDecryptor owner{key, sender.capsule()};
      PKEET_BatchTester tester{key.trapdoor(rng), sender.capsule()};
      ByteVector message = rng.bytes(12);
      ByteVector index = rng.bytes(index_size);
      ByteVector record = sender.encrypt(message);
      ByteVector indexed = sender.encrypt_indexed(message, index);
};

}  // namespace

void add_records() {
   const std::string target = target_names().front();
   const auto add = [&](const std::string& name, auto operation) {
      add_benchmark(
         "record/" + name, target, [] { return Batch(); }, operation);
      add_on_one_and_two_threads(
         "record/" + name, 20'000, [] { return Batch(); }, operation);
   };
   add("encrypt", [](const Batch& b) { return b.sender.encrypt(b.message); });
   add("tag", [](const Batch& b) { return b.tester.tag(b.record); });
   add("decrypt", [](const Batch& b) { return b.owner.decrypt(b.record); });
   add("encrypt_indexed", [](const Batch& b) { return b.sender.encrypt_indexed(b.message, b.index); });
   add("index", [](const Batch& b) { return b.tester.index(b.indexed); });
   add("read_index", [](const Batch& b) {
      std::array<uint8_t, index_size> index;
      b.tester.read_index(index, b.indexed);
      return index[0];
   });
}

}  // namespace botan_pkeet::testing
