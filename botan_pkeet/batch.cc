#include "botan_pkeet/batch.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/batch.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

namespace {

template <typename Keys, typename... Arguments>
std::shared_ptr<Keys> derive(Arguments&&... arguments) {
   const ct::StackWiper wiper;
   return std::make_shared<Keys>(std::forward<Arguments>(arguments)...);
}

}  // namespace

PKEET_BatchEncryptor::PKEET_BatchEncryptor(const Botan::Public_Key& key, Botan::RandomNumberGenerator& rng) :
      m_writer(derive<scheme::BatchWriter>(Internals::of(as_pkeet_key<PKEET_PublicKey>(key)), rng)) {}

const std::vector<uint8_t>& PKEET_BatchEncryptor::capsule() const {
   return m_writer->capsule();
}

std::vector<uint8_t> PKEET_BatchEncryptor::encrypt(std::span<const uint8_t> message,
                                                   const PKEET_Context& context,
                                                   std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   return m_writer->encrypt(Internals::of(context), message, associated_data);
}

std::vector<uint8_t> PKEET_BatchEncryptor::encrypt_indexed(std::span<const uint8_t> message,
                                                           std::span<const uint8_t> index,
                                                           const PKEET_Context& context,
                                                           std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   return m_writer->encrypt_indexed(Internals::of(context), message, index, associated_data);
}

PKEET_BatchDecryptor::PKEET_BatchDecryptor(const Botan::Private_Key& key, std::span<const uint8_t> capsule) :
      m_owner(derive<scheme::BatchOwner>(Internals::of(as_pkeet_key<PKEET_PrivateKey>(key)), capsule)) {}

Botan::secure_vector<uint8_t> PKEET_BatchDecryptor::decrypt(std::span<const uint8_t> record,
                                                            const PKEET_Context& context,
                                                            std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   return m_owner->decrypt(Internals::of(context), record, associated_data);
}

Botan::secure_vector<uint8_t> PKEET_BatchDecryptor::index(std::span<const uint8_t> record,
                                                          const PKEET_Context& context,
                                                          std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   return m_owner->read_index(Internals::of(context), record, associated_data);
}

PKEET_BatchTester::PKEET_BatchTester(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> capsule) :
      m_tester(derive<scheme::BatchTester>(Internals::of(trapdoor), capsule)) {}

PKEET_BatchTester::PKEET_BatchTester(const PKEET_Token& token,
                                     const Botan::Public_Key& key,
                                     std::span<const uint8_t> capsule) :
      m_tester(derive<scheme::BatchTester>(Internals::of(as_pkeet_key<PKEET_PublicKey>(key)),
                                           Internals::of(token),
                                           capsule)) {}

PKEET_BatchTester::PKEET_BatchTester(const PKEET_Grant& grant, std::span<const uint8_t> capsule) {
   if(inspect_capsule(capsule).batch_id != grant.batch_id()) {
      throw PKEET_Error(PKEET_Error::Cause::WrongKey, "wrong batch: the grant is for another capsule");
   }
   m_tester = derive<scheme::BatchTester>(*Internals::of(grant).recipient, Internals::of(grant).token, capsule);
}

PKEET_Tag PKEET_BatchTester::tag(std::span<const uint8_t> record, std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   return Internals::make_tag(m_tester->read_tag(record, associated_data));
}

PKEET_Tag PKEET_BatchTester::tag_in(const PKEET_ContextId& context,
                                    std::span<const uint8_t> record,
                                    std::span<const uint8_t> associated_data) const {
   scheme::expect_context(context, inspect_record(record).context_id, "record");
   return tag(record, associated_data);
}

Botan::secure_vector<uint8_t> PKEET_BatchTester::index(std::span<const uint8_t> record,
                                                       std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   return m_tester->read_index(record, associated_data);
}

Botan::secure_vector<uint8_t> PKEET_BatchTester::index_in(const PKEET_ContextId& context,
                                                          std::span<const uint8_t> record,
                                                          std::span<const uint8_t> associated_data) const {
   scheme::expect_context(context, inspect_record(record).context_id, "record");
   return index(record, associated_data);
}

void PKEET_BatchTester::read_index(std::span<uint8_t> out,
                                   std::span<const uint8_t> record,
                                   std::span<const uint8_t> associated_data) const {
   const ct::StackWiper wiper;
   m_tester->read_index(record, associated_data, out);
}

}  // namespace botan_pkeet
