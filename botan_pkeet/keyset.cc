#include "botan_pkeet/keyset.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/containers/secret_objects.h"
#include "botan_pkeet/internal/scheme/keyset.h"
#include "botan_pkeet/internal/scheme/names.h"
#include "botan_pkeet/internals.h"
#include "botan_pkeet/keyring.h"

namespace botan_pkeet {

namespace {

[[noreturn]] void throw_wrong_key(const std::string& message) {
   throw PKEET_Error(PKEET_Error::Cause::WrongKey, message);
}

}  // namespace

PKEET_Keyset::PKEET_Keyset(const PKEET_PrivateKey& parent, std::vector<std::string> names) :
      m_keyset(std::make_shared<scheme::Keyset>(scheme::Keyset::encode(Internals::of(parent), std::move(names)))) {}

PKEET_Parameters PKEET_Keyset::parameters() const {
   return Internals::make<PKEET_Parameters>(*m_keyset->set);
}

PKEET_KeysetId PKEET_Keyset::id() const {
   return hash("keyset", {m_keyset->der});
}

std::vector<std::string> PKEET_Keyset::names() const {
   std::vector<std::string> names;
   for(const auto& [name, raw] : m_keyset->raw_keys) {
      names.emplace_back(name);
   }
   return names;
}

std::optional<std::string> PKEET_Keyset::name_of(const PKEET_KeyId& key_id) const {
   const auto entry = m_keyset->names.find(key_id);
   return entry != m_keyset->names.end() ? std::optional<std::string>(entry->second) : std::nullopt;
}

PKEET_PublicKey PKEET_Keyset::key(std::string_view name) const {
   const auto entry = m_keyset->raw_keys.find(name);
   if(entry == m_keyset->raw_keys.end()) {
      throw_wrong_key("the keyset has no key named '" + std::string(name) + "'");
   }
   return Internals::make<PKEET_PublicKey>(scheme::Recipient::decode(*m_keyset->set, entry->second));
}

PKEET_PublicKey PKEET_Keyset::key_at(std::string_view scope, std::chrono::system_clock::time_point time) const {
   const std::string day = scheme::day_of(time);
   const std::string prefix = scope.empty() ? "" : std::string(scope) + "/";
   for(const std::string& period : {day, day.substr(0, 7), day.substr(0, 4)}) {
      if(m_keyset->raw_keys.contains(prefix + period)) {
         return key(prefix + period);
      }
   }
   throw_wrong_key("the keyset has no key for the scope '" + std::string(scope) + "' on " + day);
}

PKEET_PrivateKey PKEET_Keyset::private_key_for(const PKEET_PrivateKey& parent,
                                               std::span<const uint8_t> encrypted) const {
   const PKEET_KeyId key_id = key_id_of(encrypted);
   if(key_id == parent.key_id()) {
      return parent;
   }
   const std::optional<std::string> name = name_of(key_id);
   if(!name) {
      throw_wrong_key("wrong key: the ciphertext's key is not in the keyset");
   }
   if(parent.parameters() == parameters() && parameters().is_constant_time()) {
      if(const PKEET_PrivateKey child = parent.derive(*name); child.key_id() == key_id) {
         return child;
      }
   }
   throw_wrong_key("wrong key: the keyset's key '" + *name + "' was not derived from this private key");
}

std::vector<uint8_t> PKEET_Keyset::BER_encode() const {
   return Botan::unlock(m_keyset->der);
}

std::string PKEET_Keyset::PEM_encode() const {
   return containers::encode_pem(m_keyset->der, containers::keyset_pem_label);
}

}  // namespace botan_pkeet
