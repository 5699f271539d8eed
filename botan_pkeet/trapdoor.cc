#include "botan_pkeet/trapdoor.h"

#include "botan_pkeet/internals.h"

#include <botan/pem.h>

namespace botan_pkeet {

PKEET_Token::PKEET_Token(PKEET_Parameters parameters, const PKEET_KeyId& key_id, Botan::secure_vector<uint8_t> secret) :
      m_parameters(parameters), m_key_id(key_id), m_secret(std::move(secret)) {}

Botan::secure_vector<uint8_t> PKEET_Token::BER_encode() const {
   SecretBytes raw(m_key_id.size() + m_secret.size());
   std::ranges::copy(m_secret, std::ranges::copy(m_key_id, raw.begin()).out);
   return compat::encode_with_algorithm(algorithm_identifier_of(m_parameters), raw);
}

std::string PKEET_Token::PEM_encode() const {
   return Botan::PEM_Code::encode(BER_encode(), std::string(token_pem_label));
}

PKEET_Trapdoor::PKEET_Trapdoor(std::shared_ptr<const scheme::Tester> tester) : m_tester(std::move(tester)) {}

PKEET_Parameters PKEET_Trapdoor::parameters() const {
   return Internals::make<PKEET_Parameters>(m_tester->recipient->set);
}

PKEET_KeyId PKEET_Trapdoor::key_id() const {
   return m_tester->recipient->key_id;
}

PKEET_Tag PKEET_Trapdoor::tag(std::span<const uint8_t> ciphertext) const {
   return Internals::make_tag(scheme::read_tag(*m_tester, ciphertext, {}));
}

PKEET_Token PKEET_Trapdoor::token(std::span<const uint8_t> ciphertext) const {
   const scheme::ParameterSet& set = m_tester->recipient->set;
   if(set.sizes().token == 0) {
      throw Botan::Not_Implemented(std::string(set.name) + " has no tokens: it opens its lanes by preimage sampling");
   }
   SecretBytes secret(set.sizes().token);
   scheme::read_tag(*m_tester, ciphertext, secret);
   return Internals::make<PKEET_Token>(parameters(), key_id(), std::move(secret));
}

Botan::secure_vector<uint8_t> PKEET_Trapdoor::BER_encode() const {
   return compat::encode_with_algorithm(algorithm_identifier_of(parameters()), m_tester->encode());
}

std::string PKEET_Trapdoor::PEM_encode() const {
   return Botan::PEM_Code::encode(BER_encode(), std::string(trapdoor_pem_label));
}

}  // namespace botan_pkeet
