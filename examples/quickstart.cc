#include "botan_pkeet/pkeet.h"

#include <botan/auto_rng.h>

#include <iostream>

int main() {
   using namespace botan_pkeet;
   Botan::AutoSeeded_RNG rng;

   // To Botan, these are keys like any other.
   const PKEET_PrivateKey alice(rng);
   const PKEET_PrivateKey bob(rng);

   const std::vector<uint8_t> patient = {'A', 'd', 'a'};
   const auto for_alice = Botan::PK_Encryptor_EME(alice, rng, "Raw").encrypt(patient, rng);
   const auto for_bob = Botan::PK_Encryptor_EME(bob, rng, "Raw").encrypt(patient, rng);

   // Whoever is given the trapdoors can compare the two, but decrypt neither.
   const bool same = equality_test(alice.trapdoor(rng), for_alice, bob.trapdoor(rng), for_bob);
   std::cout << "Same patient: " << (same ? "yes" : "no") << '\n';

   const auto name = Botan::PK_Decryptor_EME(alice, rng, "Raw").decrypt(for_alice);
   std::cout << "Alice reads: " << std::string(name.begin(), name.end()) << '\n';
   return same ? 0 : 1;
}
