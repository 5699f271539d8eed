#include "botan_pkeet/encryption.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

namespace {

scheme::DecodedMessage decrypt_bound(const PKEET_PrivateKey& key, const scheme::Binding& binding, Bytes ciphertext) {
   return scheme::decrypt(Internals::of(key), scheme::Role::Ordinary, *binding.context, ciphertext,
                          binding.associated_data);
}

}  // namespace

PKEET_Encryptor::PKEET_Encryptor(const Botan::Public_Key& key, const PKEET_Context& context) :
      PKEET_Encryptor(key, context, {}) {}

PKEET_Encryptor::PKEET_Encryptor(const Botan::Public_Key& key,
                                 const PKEET_Context& context,
                                 std::span<const uint8_t> associated_data) :
      m_key(as_pkeet_key<PKEET_PublicKey>(key)), m_binding(Internals::bind(context, associated_data)) {}

size_t PKEET_Encryptor::maximum_input_size() const {
   return scheme::max_message_size;
}

size_t PKEET_Encryptor::ciphertext_length(size_t message_length) const {
   return scheme::ciphertext_size(Internals::of(m_key.parameters()), message_length);
}

std::vector<uint8_t> PKEET_Encryptor::enc(const uint8_t message[],
                                          size_t length,
                                          Botan::RandomNumberGenerator& rng) const {
   return scheme::encrypt(Internals::of(m_key), scheme::Role::Ordinary, *m_binding->context, {message, length},
                          m_binding->associated_data, rng);
}

PKEET_Decryptor::PKEET_Decryptor(const Botan::Private_Key& key, const PKEET_Context& context) :
      PKEET_Decryptor(key, context, {}) {}

PKEET_Decryptor::PKEET_Decryptor(const Botan::Private_Key& key,
                                 const PKEET_Context& context,
                                 std::span<const uint8_t> associated_data) :
      m_key(as_pkeet_key<PKEET_PrivateKey>(key)), m_binding(Internals::bind(context, associated_data)) {}

Botan::secure_vector<uint8_t> PKEET_Decryptor::decrypt(std::span<const uint8_t> ciphertext) const {
   scheme::DecodedMessage message = decrypt_bound(m_key, *m_binding, ciphertext);
   scheme::refuse_unless(message.is_valid, scheme::refusal_with(scheme::Role::Ordinary, m_binding->associated_data));
   return std::move(message.bytes);
}

Botan::secure_vector<uint8_t> PKEET_Decryptor::decrypt(const uint8_t ciphertext[], size_t length) const {
   return decrypt({ciphertext, length});
}

size_t PKEET_Decryptor::plaintext_length(size_t ciphertext_length) const {
   return Internals::of(m_key).recipient->set.construction().longest_message_in(ciphertext_length);
}

size_t PKEET_Decryptor::ciphertext_length(size_t message_length) const {
   return scheme::ciphertext_size(Internals::of(m_key.parameters()), message_length);
}

Botan::secure_vector<uint8_t> PKEET_Decryptor::do_decrypt(uint8_t& valid_mask,
                                                          const uint8_t ciphertext[],
                                                          size_t length) const {
   return decrypt_with_mask(m_key, m_binding, valid_mask, {ciphertext, length});
}

SecretBytes decrypt_with_mask(const PKEET_PrivateKey& key,
                              const std::shared_ptr<const scheme::Binding>& binding,
                              uint8_t& valid_mask,
                              Bytes ciphertext) {
   valid_mask = 0;
   try {
      scheme::DecodedMessage message = decrypt_bound(key, *binding, ciphertext);
      valid_mask = message.is_valid.as_byte();
      return std::move(message.bytes);
   } catch(const PKEET_Error&) {
      // Only public checks throw, so leaving early reveals nothing.
      return {};
   }
}

}  // namespace botan_pkeet
