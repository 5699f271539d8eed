#include "botan_pkeet/authorization.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

PKEET_Authorization::PKEET_Authorization(const PKEET_Trapdoor& trapdoor) :
      m_read_tag(std::bind_front(&PKEET_Trapdoor::tag, trapdoor)) {}

PKEET_Authorization::PKEET_Authorization(const PKEET_Token& token, const Botan::Public_Key& key) {
   const PKEET_PublicKey public_key = as_pkeet_key<PKEET_PublicKey>(key);
   if(token.parameters() != public_key.parameters() || token.key_id() != public_key.key_id()) {
      throw PKEET_Error(PKEET_Error::Cause::WrongKey, "wrong key: the token was made for another");
   }
   m_read_tag = [token, public_key](Bytes ciphertext) {
      return Internals::make_tag(
         scheme::read_tag_by_token(Internals::of(public_key), Internals::of(token), ciphertext));
   };
}

bool equality_test(const PKEET_Authorization& first,
                   std::span<const uint8_t> first_ciphertext,
                   const PKEET_Authorization& second,
                   std::span<const uint8_t> second_ciphertext) {
   const PKEET_Tag first_tag = first.tag(first_ciphertext);
   return first_tag == second.tag(second_ciphertext);
}

}  // namespace botan_pkeet
