#include "botan_pkeet/internal/base/hash.h"

#include "botan_pkeet/internal/base/recycler.h"

#include <botan/hash.h>

#include <mutex>

namespace botan_pkeet {

namespace {

constexpr size_t sha256_block_size = 64;

/// Botan keeps a hash's 32 bytes of state in its locked pool, which hands out neighbouring slots in turn. The spacers
/// take the slots on each side, so that no other thread's hash shares the cache line.
struct Sha256 {
      SecretBytes spacer_before = SecretBytes(sizeof(Digest));
      std::unique_ptr<Botan::HashFunction> function = Botan::HashFunction::create_or_throw("SHA-256");
      SecretBytes spacer_after = SecretBytes(sizeof(Digest));
};

/// Making one costs more than a short hash, and takes a lock that all threads share.
struct KeptFunctions {
      /// Botan's memory pool is a static object, made on first use. Making it as the library loads has it destroyed
      /// after the static objects of what links the library. They may then hold keys, or join threads that encrypt.
      Botan::Allocator_Initializer allocator;

      std::mutex making;  // So that two threads do not take slots by turns.
      Recycler<Sha256> sha256;
};

[[gnu::init_priority(200)]] KeptFunctions kept;

Recycler<Sha256>::Loan borrow_sha256() {
   return kept.sha256.borrow([] {
      const std::lock_guard lock(kept.making);
      return std::make_unique<Sha256>();
   });
}

/// SHA-256 pads with at least 9 bytes.
size_t sha256_blocks(size_t length) {
   return (length + 9 + sha256_block_size - 1) / sha256_block_size;
}

}  // namespace

// Finishing a hash wipes its state.
Digest hash(std::string_view label, std::initializer_list<Bytes> parts) {
   const auto loan = borrow_sha256();
   Botan::HashFunction& sha256 = *loan->function;
   const auto absorb = [&](Bytes bytes) { sha256.update(bytes.data(), bytes.size()); };
   absorb(bytes_of("pkeet/v1/"));
   absorb(bytes_of(label));
   sha256.update(uint8_t{0});
   for(const Bytes part : parts) {
      absorb(part);
   }
   Digest digest;
   sha256.final(digest.data());
   return digest;
}

// RFC 2104. Botan's HMAC gives the same bytes, but keying it for one short message and wiping that key again take
// nearly as long as the hashing.
Digest hmac(const Digest& key, std::initializer_list<Bytes> parts, size_t cover_length) {
   const auto loan = borrow_sha256();
   Botan::HashFunction& sha256 = *loan->function;
   const auto absorb = [&](Bytes bytes) { sha256.update(bytes.data(), bytes.size()); };
   const auto absorb_key = [&](uint8_t pad) {
      SecretArray<uint8_t, sha256_block_size> block;
      block.fill(pad);
      for(size_t i = 0; i < key.size(); ++i) {
         block[i] ^= key[i];
      }
      absorb(block);
   };

   absorb_key(0x36);
   size_t length = 0;
   for(const Bytes part : parts) {
      absorb(part);
      length += part.size();
   }
   Digest digest;
   sha256.final(digest.data());
   absorb_key(0x5C);
   absorb(digest);
   sha256.final(digest.data());

   static constexpr std::array<uint8_t, sha256_block_size> zeros = {};
   for(size_t blocks = sha256_blocks(length); blocks < sha256_blocks(cover_length); ++blocks) {
      absorb(zeros);
   }
   sha256.clear();
   return digest;
}

}  // namespace botan_pkeet
