#include "botan_pkeet/internal/base/kept_hmac.h"

#include "botan_pkeet/internal/base/cover.h"

#include <botan/hash.h>
#include <botan/mac.h>

#include <mutex>

namespace botan_pkeet {

/// Botan keeps a hash's 32 bytes of state in its locked pool, which hands out neighbouring slots in turn. The spacers
/// take the slots on each side, so that no other thread's hash shares a cache line with these.
struct KeptHmac::Functions {
      SecretBytes spacer_before = SecretBytes(sizeof(Digest));
      std::unique_ptr<Botan::MessageAuthenticationCode> hmac =
         Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)");
      std::unique_ptr<Botan::HashFunction> cover = Botan::HashFunction::create_or_throw("SHA-256");
      SecretBytes spacer_after = SecretBytes(sizeof(Digest));
};

KeptHmac::KeptHmac(const Digest& key) : m_key(key) {}

KeptHmac::~KeptHmac() = default;

Digest KeptHmac::of(Bytes message, size_t cover_length) const {
   const auto functions = m_functions.borrow([this] {
      static std::mutex making;  // So that two threads do not take slots by turns.
      const std::lock_guard lock(making);
      auto made = std::make_unique<Functions>();
      made->hmac->set_key(m_key.data(), m_key.size());
      return made;
   });
   Digest digest;
   functions->hmac->update(message.data(), message.size());
   functions->hmac->final(digest.data());
   hash_cover(*functions->cover, message.size(), cover_length);
   return digest;
}

}  // namespace botan_pkeet
