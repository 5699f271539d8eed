// Contexts, and the equality tag that a context gives a message.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"
#include "botan_pkeet/internal/base/hash.h"

#include <array>
#include <string_view>

namespace botan_pkeet::scheme {

using ContextId = std::array<uint8_t, 8>;

struct Context {
      /// Throws Botan::Invalid_Argument for a secret that is too short.
      Context(std::string_view label, Bytes secret);

      /// The paper's H(M). It hashes as many blocks as for a message of `cover_length` bytes, if that is more.
      Digest tag(Bytes message, size_t cover_length) const;

      Digest key;
      ContextId id;
};

}  // namespace botan_pkeet::scheme
