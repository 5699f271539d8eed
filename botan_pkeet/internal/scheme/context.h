// Contexts, and the tag that a context gives a message.
#pragma once

#include "botan_pkeet/internal/base/kept_hmac.h"
#include "botan_pkeet/internal/base/padding.h"
#include "botan_pkeet/internal/constructions/construction.h"

#include <memory>
#include <string_view>
#include <vector>

namespace botan_pkeet::scheme {

struct Context {
      /// Throws Botan::Invalid_Argument for a secret that is too short.
      Context(std::string_view label, Bytes secret);

      explicit Context(const Digest& context_key);

      /// That of every capsule. No label and secret give it.
      static const Context& of_capsules();

      /// The paper's H(M). It hashes as many blocks as for a message of `cover_length` bytes, if that is more.
      Tag tag(Bytes message, size_t cover_length) const { return {hmac(key, {message}, cover_length)}; }

      /// The same, for the many messages of records and keywords. Its time shows only the padded length.
      Tag padded_tag(Bytes message) const { return {kept_hmac->of(message, padded_size(message.size()) - 1)}; }

      Digest key;
      ContextId id;
      std::shared_ptr<const KeptHmac> kept_hmac;
};

/// What a sender and the owner must agree on.
struct Binding {
      std::shared_ptr<const Context> context;
      std::vector<uint8_t> associated_data;
};

/// An operation takes one or the other. A capsule passed off as an ordinary ciphertext would get a token, or show a
/// tag, that opens a whole batch.
enum class Role { Ordinary, Capsule };

Role role_of(const ContextId& id);

}  // namespace botan_pkeet::scheme
