#include "botan_pkeet/keys.h"

#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/encryption.h"
#include "botan_pkeet/internal/containers/oids.h"
#include "botan_pkeet/internals.h"

#include <botan/pk_ops.h>

#include <functional>

namespace botan_pkeet {

namespace {

const scheme::ParameterSet& parameter_set_of(const Botan::AlgorithmIdentifier& algorithm) {
   return scheme::parameter_set_of({compat::oid_of(algorithm), compat::parameters_of(algorithm)});
}

void check_operation(const Botan::Public_Key& key, std::string_view padding, std::string_view provider) {
   if(padding != "Raw") {
      throw Botan::Invalid_Argument("PKEET does its own padding: use \"Raw\", not \"" + std::string(padding) + "\"");
   }
   if(!provider.empty() && provider != "base") {
      throw Botan::Provider_Not_Found(key.algo_name(), std::string(provider));
   }
}

}  // namespace

PKEET_PublicKey::PKEET_PublicKey(std::shared_ptr<const scheme::Recipient> recipient) :
      m_recipient(std::move(recipient)) {}

PKEET_PublicKey::PKEET_PublicKey(const Botan::AlgorithmIdentifier& algorithm, std::span<const uint8_t> key_bits) :
      PKEET_PublicKey(scheme::Recipient::decode(parameter_set_of(algorithm), key_bits)) {}

PKEET_Parameters PKEET_PublicKey::parameters() const {
   return Internals::make<PKEET_Parameters>(m_recipient->set);
}

PKEET_KeyId PKEET_PublicKey::key_id() const {
   return m_recipient->key_id;
}

std::string PKEET_PublicKey::algo_name() const {
   return "PKEET/" + parameters().name();
}

size_t PKEET_PublicKey::key_length() const {
   return m_recipient->set.sizes().dimension;
}

size_t PKEET_PublicKey::estimated_strength() const {
   return parameters().estimated_strength();
}

Botan::AlgorithmIdentifier PKEET_PublicKey::algorithm_identifier() const {
   return containers::algorithm_identifier_of_set(m_recipient->set.id);
}

std::vector<uint8_t> PKEET_PublicKey::public_key_bits() const {
   return raw_public_key_bits();
}

std::vector<uint8_t> PKEET_PublicKey::raw_public_key_bits() const {
   return m_recipient->encode();
}

bool PKEET_PublicKey::check_key(Botan::RandomNumberGenerator& /*rng*/, bool /*strong*/) const {
   return true;
}

std::unique_ptr<Botan::Private_Key> PKEET_PublicKey::generate_another(Botan::RandomNumberGenerator& rng) const {
   return std::make_unique<PKEET_PrivateKey>(rng, parameters().name());
}

std::unique_ptr<Botan::PK_Ops::Encryption> PKEET_PublicKey::create_encryption_op(Botan::RandomNumberGenerator& /*rng*/,
                                                                                 compat::Name padding,
                                                                                 compat::Name provider) const {
   check_operation(*this, padding, provider);
   return compat::make_operation(std::make_unique<PKEET_Encryptor>(*this));
}

PKEET_PrivateKey::PKEET_PrivateKey(std::shared_ptr<const scheme::Owner> owner) :
      PKEET_PublicKey(owner->recipient), m_owner(std::move(owner)) {}

PKEET_PrivateKey::PKEET_PrivateKey(Botan::RandomNumberGenerator& rng) :
      PKEET_PrivateKey(rng, PKEET_Parameters().name()) {}

PKEET_PrivateKey::PKEET_PrivateKey(Botan::RandomNumberGenerator& rng, std::string_view set) :
      PKEET_PrivateKey(scheme::Owner::generate(Internals::of(PKEET_Parameters(set)), rng)) {}

PKEET_PrivateKey::PKEET_PrivateKey(const Botan::AlgorithmIdentifier& algorithm, std::span<const uint8_t> key_bits) :
      PKEET_PrivateKey(scheme::Owner::decode(parameter_set_of(algorithm), key_bits)) {}

PKEET_Trapdoor PKEET_PrivateKey::trapdoor(Botan::RandomNumberGenerator& rng) const {
   return Internals::make<PKEET_Trapdoor>(m_owner->delegate(rng));
}

PKEET_PrivateKey PKEET_PrivateKey::derive(std::string_view name) const {
   return PKEET_PrivateKey(m_owner->derive(name));
}

Botan::secure_vector<uint8_t> PKEET_PrivateKey::private_key_bits() const {
   return raw_private_key_bits();
}

Botan::secure_vector<uint8_t> PKEET_PrivateKey::raw_private_key_bits() const {
   return {m_owner->seed.begin(), m_owner->seed.end()};
}

std::unique_ptr<Botan::Public_Key> PKEET_PrivateKey::public_key() const {
   return std::make_unique<PKEET_PublicKey>(*this);
}

bool PKEET_PrivateKey::check_key(Botan::RandomNumberGenerator& rng, bool strong) const {
   // The halves differ if another public key was assigned through a reference to the base class.
   if(key_id() != m_owner->recipient->key_id) {
      return false;
   }
   if(!strong) {
      return true;
   }
   const SecretBytes message = rng.random_vec(16);
   uint8_t valid_mask = 0;
   const SecretBytes decrypted =
      decrypt_with_mask(*this, Internals::bind({}, {}), valid_mask, PKEET_Encryptor(*this).encrypt(message, rng));
   return valid_mask != 0 && decrypted == message;
}

std::unique_ptr<Botan::PK_Ops::Decryption> PKEET_PrivateKey::create_decryption_op(Botan::RandomNumberGenerator& /*rng*/,
                                                                                  compat::Name padding,
                                                                                  compat::Name provider) const {
   check_operation(*this, padding, provider);
   const scheme::ParameterSet& set = m_owner->recipient->set;
   return compat::make_operation(compat::Decryption{
      .decrypt = std::bind_front(decrypt_with_mask, *this, Internals::bind({}, {})),
      .plaintext_length = std::bind_front(&scheme::Construction::longest_message_in, &set.construction()),
      .ciphertext_length = std::bind_front(scheme::ciphertext_size, set),
   });
}

}  // namespace botan_pkeet
