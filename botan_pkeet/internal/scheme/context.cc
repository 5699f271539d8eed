#include "botan_pkeet/internal/scheme/context.h"

#include "botan_pkeet/internal/base/ct.h"

#include <botan/mac.h>

#include <algorithm>
#include <bit>
#include <limits>

namespace botan_pkeet::scheme {

namespace {

constexpr size_t min_secret_size = 16;
constexpr size_t sha256_block_size = 64;

Digest context_key(std::string_view label, Bytes secret) {
   if(!secret.empty() && secret.size() < min_secret_size) {
      throw Botan::Invalid_Argument("a PKEET context secret needs at least 16 random bytes");
   }
   if(label.size() > std::numeric_limits<uint32_t>::max()) {
      throw Botan::Invalid_Argument("a PKEET context label must be shorter than 4 GiB");
   }
   const auto label_length = std::bit_cast<std::array<uint8_t, 4>>(static_cast<uint32_t>(label.size()));
   return hash("context", {label_length, bytes_of(label), secret});
}

/// SHA-256 pads with at least 9 bytes.
size_t sha256_blocks(size_t length) {
   return (length + 9 + sha256_block_size - 1) / sha256_block_size;
}

}  // namespace

Context::Context(std::string_view label, Bytes secret) : key(context_key(label, secret)), id() {
   std::copy_n(hash("context-id", {key}).begin(), id.size(), id.begin());
   // Every ciphertext shows it.
   ct::declassify(id.data(), id.size());
}

Digest Context::tag(Bytes message, size_t cover_length) const {
   const auto hmac = Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)");
   hmac->set_key(key.data(), key.size());
   hmac->update(message.data(), message.size());
   Digest tag;
   hmac->final(tag.data());

   static constexpr std::array<uint8_t, sha256_block_size> filler = {};
   for(size_t blocks = sha256_blocks(message.size()); blocks < sha256_blocks(cover_length); ++blocks) {
      hmac->update(filler.data(), filler.size());
   }
   return tag;
}

}  // namespace botan_pkeet::scheme
