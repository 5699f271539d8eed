#include "botan_pkeet/pkeet.h"

#include <botan/auto_rng.h>

#include <iostream>

int main() {
   using namespace botan_pkeet;
   Botan::AutoSeeded_RNG rng;

   const PKEET_PrivateKey key(rng);
   const PKEET_Encryptor encryptor(key);
   std::vector<std::vector<uint8_t>> ciphertexts;
   for(const std::string name : {"Ada", "Bob", "Ada"}) {
      ciphertexts.push_back(encryptor.encrypt(std::vector<uint8_t>(name.begin(), name.end()), rng));
   }

   const size_t distinct = PKEET_Matcher({key.trapdoor(rng)}).group(ciphertexts).groups.size();
   std::cout << distinct << " distinct names in " << ciphertexts.size() << " ciphertexts\n";
   return distinct == 2 ? 0 : 1;
}
