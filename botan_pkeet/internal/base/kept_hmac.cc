#include "botan_pkeet/internal/base/kept_hmac.h"

#include "botan_pkeet/internal/base/cover.h"

#include <botan/hash.h>
#include <botan/mac.h>

#include <atomic>
#include <thread>

namespace botan_pkeet {

namespace {

/// Keeps two threads from taking slots of the pool by turns. It is only for speed, so it gives up soon: a fork may have
/// copied it while it was taken.
class Turn final {
   public:
      Turn() {
         for(int tries = 0; tries < 1000 && is_taken.test_and_set(); ++tries) {
            std::this_thread::yield();
         }
      }

      ~Turn() { is_taken.clear(); }

      Turn(const Turn&) = delete;
      Turn& operator=(const Turn&) = delete;

   private:
      static inline std::atomic_flag is_taken;
};

}  // namespace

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
      const Turn turn;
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
