#include "botan_pkeet/grant.h"

#include "botan_pkeet/internal/containers/secret_objects.h"
#include "botan_pkeet/internal/scheme/batch.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

PKEET_Grant::PKEET_Grant(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> capsule) :
      m_grant(std::make_shared<scheme::Grant>(scheme::Grant{
         .batch_id = scheme::batch_id_of(capsule),
         .recipient = Internals::of(trapdoor).recipient,
         .token = issue_token(Internals::of(trapdoor), scheme::Role::Capsule, capsule, {}),
      })) {}

PKEET_Parameters PKEET_Grant::parameters() const {
   return Internals::make<PKEET_Parameters>(m_grant->recipient->set);
}

PKEET_KeyId PKEET_Grant::key_id() const {
   return m_grant->recipient->key_id;
}

PKEET_BatchId PKEET_Grant::batch_id() const {
   return m_grant->batch_id;
}

Botan::secure_vector<uint8_t> PKEET_Grant::BER_encode() const {
   return containers::encode_der(m_grant->recipient->set.id, *m_grant);
}

std::string PKEET_Grant::PEM_encode() const {
   return containers::encode_pem(BER_encode(), containers::grant_pem_label);
}

}  // namespace botan_pkeet
