// The owner lets an auditor compare one ciphertext, and no other.
#include "examples/encrypt_text.h"

#include <iostream>

int main() {
   using namespace botan_pkeet;
   Botan::RandomNumberGenerator& rng = Botan::system_rng();
   const PKEET_PrivateKey owner(rng);
   const PKEET_PrivateKey auditor(rng);
   const auto disputed = encrypt_text(owner, "invoice 2041");
   const auto unrelated = encrypt_text(owner, "invoice 2042");

   const PKEET_Token token = owner.trapdoor(rng).token(disputed);

   // The auditor has the token and the owner's public key.
   const PKEET_Authorization granted(token, *owner.public_key());
   const bool same = equality_test(granted, disputed, auditor.trapdoor(rng), encrypt_text(auditor, "invoice 2041"));
   std::cout << "The disputed ciphertext " << (same ? "matches" : "does not match") << " the auditor's.\n";

   try {
      granted.tag(unrelated);
      return 1;
   } catch(const PKEET_Error& error) {
      std::cout << "Any other is " << error.what() << '\n';
      return same ? 0 : 1;
   }
}
