// The C++ side of python_batches.py. It prints the seconds of CPU to encrypt 100,000 records, read their tags and
// decrypt them.
#include "botan_pkeet/pkeet.h"

#include <botan/system_rng.h>

#include <cstdio>
#include <ctime>

namespace {

template <typename Item, typename Operation>
auto timed(const std::vector<Item>& items, const Operation& operation) {
   const std::clock_t start = std::clock();
   std::vector<std::invoke_result_t<Operation, const Item&>> results;
   results.reserve(items.size());
   for(const Item& item : items) {
      results.push_back(operation(item));
   }
   std::printf("%f\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
   return results;
}

}  // namespace

int main() {
   using namespace botan_pkeet;
   Botan::RandomNumberGenerator& rng = Botan::system_rng();
   const PKEET_PrivateKey key(rng, "Compact-1024");
   const PKEET_BatchEncryptor sender(key, rng);
   const PKEET_BatchTester tester(key.trapdoor(rng), sender.capsule());
   const PKEET_BatchDecryptor owner(key, sender.capsule());

   const std::vector messages(100'000, std::vector<uint8_t>(12));
   const auto records = timed(messages, [&](const auto& message) { return sender.encrypt(message); });
   timed(records, [&](const auto& record) { return tester.tag(record); });
   timed(records, [&](const auto& record) {
      // As Python does, this keeps the messages out of Botan's locked pool, which has no room for so many.
      const auto message = owner.decrypt(record);
      return std::vector<uint8_t>(message.begin(), message.end());
   });
}
