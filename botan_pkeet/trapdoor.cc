#include "botan_pkeet/trapdoor.h"

#include "botan_pkeet/ciphertext_info.h"
#include "botan_pkeet/internal/containers/secret_objects.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

PKEET_Token::PKEET_Token(PKEET_Parameters parameters, const PKEET_KeyId& key_id, Botan::secure_vector<uint8_t> secret) :
      m_parameters(parameters), m_key_id(key_id), m_secret(std::move(secret)) {}

PKEET_Token::PKEET_Token(const PKEET_Trapdoor& trapdoor,
                         std::span<const uint8_t> ciphertext,
                         std::span<const uint8_t> associated_data) :
      PKEET_Token(Internals::make_token(
         issue_token(Internals::of(trapdoor), scheme::Role::Ordinary, ciphertext, associated_data))) {}

Botan::secure_vector<uint8_t> PKEET_Token::BER_encode() const {
   return containers::encode_der(Internals::of(m_parameters).id, Internals::of(*this));
}

std::string PKEET_Token::PEM_encode() const {
   return containers::encode_pem(BER_encode(), containers::token_pem_label);
}

PKEET_Trapdoor::PKEET_Trapdoor(std::shared_ptr<const scheme::Tester> tester) : m_tester(std::move(tester)) {}

PKEET_Parameters PKEET_Trapdoor::parameters() const {
   return Internals::make<PKEET_Parameters>(m_tester->recipient->set);
}

PKEET_KeyId PKEET_Trapdoor::key_id() const {
   return m_tester->recipient->key_id;
}

PKEET_Tag PKEET_Trapdoor::tag(std::span<const uint8_t> ciphertext) const {
   return Internals::make_tag(read_tag(*m_tester, scheme::Role::Ordinary, ciphertext, {}));
}

PKEET_Tag PKEET_Trapdoor::tag_in(const PKEET_ContextId& context, std::span<const uint8_t> ciphertext) const {
   scheme::expect_context(context, inspect_ciphertext(ciphertext).context_id, "ciphertext");
   return tag(ciphertext);
}

PKEET_Token PKEET_Trapdoor::token(std::span<const uint8_t> ciphertext) const {
   return {*this, ciphertext, {}};
}

PKEET_Token PKEET_Trapdoor::batch_token(std::span<const uint8_t> capsule) const {
   return Internals::make_token(issue_token(*m_tester, scheme::Role::Capsule, capsule, {}));
}

Botan::secure_vector<uint8_t> PKEET_Trapdoor::BER_encode() const {
   return containers::encode_der(m_tester->recipient->set.id, *m_tester);
}

std::string PKEET_Trapdoor::PEM_encode() const {
   return containers::encode_pem(BER_encode(), containers::trapdoor_pem_label);
}

}  // namespace botan_pkeet
