// How the library's own sources reach between the public classes and the scheme. Not installed.
#pragma once

#include "botan_pkeet/context.h"
#include "botan_pkeet/document_head.h"
#include "botan_pkeet/grant.h"
#include "botan_pkeet/internal/scheme/grant.h"
#include "botan_pkeet/internal/scheme/operations.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/tag.h"
#include "botan_pkeet/trapdoor.h"

#include <iterator>
#include <utility>

namespace botan_pkeet {

struct Internals {
      /// Calls a private constructor.
      template <typename T, typename... Arguments>
      static T make(Arguments&&... arguments) {
         return T(std::forward<Arguments>(arguments)...);
      }

      static PKEET_Tag make_tag(const scheme::Reading& reading) { return {reading.context_id, reading.tag}; }

      static std::vector<PKEET_Tag> make_tags(std::span<const scheme::Reading> readings) {
         std::vector<PKEET_Tag> tags;
         std::ranges::transform(readings, std::back_inserter(tags), make_tag);
         return tags;
      }

      static PKEET_Token make_token(scheme::Token token) {
         return {PKEET_Parameters(*token.set), token.key_id, std::move(token.secret)};
      }

      static const scheme::ParameterSet& of(const PKEET_Parameters& parameters) { return *parameters.m_set; }

      static const scheme::Context& of(const PKEET_Context& context) { return *context.m_context; }

      static std::shared_ptr<const scheme::Binding> bind(const PKEET_Context& context, Bytes associated_data) {
         return std::make_shared<scheme::Binding>(
            scheme::Binding{context.m_context, {associated_data.begin(), associated_data.end()}});
      }

      static const scheme::Recipient& of(const PKEET_PublicKey& key) { return *key.m_recipient; }

      static const scheme::Owner& of(const PKEET_PrivateKey& key) { return *key.m_owner; }

      static const scheme::Tester& of(const PKEET_Trapdoor& trapdoor) { return *trapdoor.m_tester; }

      static const scheme::Grant& of(const PKEET_Grant& grant) { return *grant.m_grant; }

      static const scheme::DocumentHead& of(const PKEET_DocumentHead& head) { return *head.m_head; }

      static scheme::Token of(const PKEET_Token& token) {
         return {&of(token.m_parameters), token.m_key_id, token.m_secret};
      }
};

/// Throws Botan::Invalid_Argument if the key is of another algorithm.
template <typename Key>
const Key& as_pkeet_key(const Botan::Public_Key& key) {
   const auto* pkeet_key = dynamic_cast<const Key*>(&key);
   if(pkeet_key == nullptr) {
      throw Botan::Invalid_Argument("expected a PKEET key, not " + key.algo_name());
   }
   return *pkeet_key;
}

/// Decryption for Botan's interface, where every failure is a mask of zero.
SecretBytes decrypt_with_mask(const PKEET_PrivateKey& key,
                              const std::shared_ptr<const scheme::Binding>& binding,
                              uint8_t& valid_mask,
                              Bytes ciphertext);

}  // namespace botan_pkeet
