// What a construction knows of a ciphertext's header: its size, and the ids in it.
#pragma once

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/base/bytes.h"

#include <array>
#include <string>

namespace botan_pkeet::scheme {

using KeyId = std::array<uint8_t, 32>;
using ContextId = std::array<uint8_t, 8>;

/// The magic, the version, the set id and the two ids.
constexpr size_t header_size = 4 + 1 + 1 + sizeof(KeyId) + sizeof(ContextId);

/// Takes an object's first bytes. Throws PKEET_Error unless they are its magic, or as much of that as there is.
inline void expect_magic(Bytes& rest, Bytes magic, std::string_view what) {
   const Bytes start = take(rest, std::min(rest.size(), magic.size()));
   if(!std::equal(start.begin(), start.end(), magic.begin())) {
      throw PKEET_Error(PKEET_Error::Cause::Malformed, "not " + std::string(what));
   }
}

/// Throws PKEET_Error unless the two are equal. `what` names the object that has the second.
inline void expect_context(const ContextId& expected, const ContextId& found, std::string_view what) {
   if(found != expected) {
      throw PKEET_Error(PKEET_Error::Cause::WrongContext,
                        "wrong context: the " + std::string(what) + " was made with another label or secret");
   }
}

inline void expect_context_of(Bytes ciphertext, const ContextId& expected) {
   take(ciphertext, header_size - sizeof(ContextId));
   expect_context(expected, take_array<ContextId>(ciphertext), "ciphertext");
}

}  // namespace botan_pkeet::scheme
