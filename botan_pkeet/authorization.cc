#include "botan_pkeet/authorization.h"

#include "botan_pkeet/ciphertext_info.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

PKEET_Authorization::PKEET_Authorization(const PKEET_Trapdoor& trapdoor) : PKEET_Authorization(trapdoor, {}) {}

PKEET_Authorization::PKEET_Authorization(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> associated_data) {
   m_read_tag = [trapdoor, bound = std::vector(associated_data.begin(), associated_data.end())](Bytes ciphertext) {
      return Internals::make_tag(read_tag(Internals::of(trapdoor), scheme::Role::Ordinary, ciphertext, bound));
   };
}

PKEET_Authorization::PKEET_Authorization(const PKEET_Token& token, const Botan::Public_Key& key) :
      PKEET_Authorization(token, key, {}) {}

PKEET_Authorization::PKEET_Authorization(const PKEET_Token& token,
                                         const Botan::Public_Key& key,
                                         std::span<const uint8_t> associated_data) {
   const ct::StackWiper wiper;
   const PKEET_PublicKey public_key = as_pkeet_key<PKEET_PublicKey>(key);
   scheme::check_token_key(Internals::of(public_key), Internals::of(token));
   m_read_tag = [opened = Internals::of(token), public_key,
                 bound = std::vector(associated_data.begin(), associated_data.end())](Bytes ciphertext) {
      return Internals::make_tag(
         read_tag_by_token(Internals::of(public_key), opened, scheme::Role::Ordinary, ciphertext, bound));
   };
}

PKEET_Tag PKEET_Authorization::tag_in(const PKEET_ContextId& context, std::span<const uint8_t> ciphertext) const {
   scheme::expect_context(context, inspect_ciphertext(ciphertext).context_id, "ciphertext");
   return tag(ciphertext);
}

bool equality_test(const PKEET_Authorization& first,
                   std::span<const uint8_t> first_ciphertext,
                   const PKEET_Authorization& second,
                   std::span<const uint8_t> second_ciphertext) {
   const PKEET_Tag first_tag = first.tag(first_ciphertext);
   return first_tag == second.tag(second_ciphertext);
}

}  // namespace botan_pkeet
