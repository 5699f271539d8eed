// A tester guesses a four-digit PIN by encrypting every one. A context secret that only the senders know stops that.
#include "examples/encrypt_text.h"

#include <iostream>
#include <optional>

namespace {

using namespace botan_pkeet;

/// The tester knows the public key, the trapdoor and the label. It ignores the contexts, and compares the bare values.
std::optional<int> guess_pin(const Botan::Public_Key& key,
                             const PKEET_Trapdoor& trapdoor,
                             std::span<const uint8_t> target) {
   const PKEET_Tag::Value wanted = trapdoor.tag(target).value();
   const PKEET_Context label_only("pins");
   for(int pin = 1000; pin <= 9999; ++pin) {
      if(trapdoor.tag(encrypt_text(key, std::to_string(pin), label_only)).value() == wanted) {
         return pin;
      }
   }
   return std::nullopt;
}

}  // namespace

int main() {
   Botan::RandomNumberGenerator& rng = Botan::system_rng();
   const PKEET_PrivateKey key(rng);
   const PKEET_Trapdoor trapdoor = key.trapdoor(rng);

   const std::optional<int> exposed = guess_pin(key, trapdoor, encrypt_text(key, "1729", PKEET_Context("pins")));
   std::cout << "Without a secret, the tester finds " << (exposed ? std::to_string(*exposed) : "nothing") << ".\n";

   const PKEET_Context shared("pins", rng.random_vec(32));
   const auto protected_pin = encrypt_text(key, "1729", shared);
   const std::optional<int> hidden = guess_pin(key, trapdoor, protected_pin);
   std::cout << "With one, the tester finds " << (hidden ? std::to_string(*hidden) : "nothing") << ".\n";

   const bool still_matches = equality_test(trapdoor, protected_pin, trapdoor, encrypt_text(key, "1729", shared));
   std::cout << "The senders' ciphertexts " << (still_matches ? "still match" : "do not match") << ".\n";
   return exposed == 1729 && !hidden && still_matches ? 0 : 1;
}
