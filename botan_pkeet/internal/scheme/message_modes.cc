#include "botan_pkeet/internal/scheme/message_modes.h"

#include "botan_pkeet/compat_calls.h"

#include <botan/aead.h>

#include <algorithm>
#include <array>

namespace botan_pkeet::scheme {

namespace {

constexpr uint8_t end_marker = 0x80;
constexpr size_t gcm_key_size = 32;

using GcmTag = SecretArray<uint8_t, gcm_tag_size>;

/// AES-256-GCM with a zero nonce, which is safe because a key seals one message. `out` may be empty, to get only the
/// tag. The work goes in pieces, so that a large message is not held once more.
GcmTag gcm_encrypt(Bytes key, Bytes in, MutableBytes out) {
   constexpr size_t piece_size = size_t{1} << 16;
   const auto gcm = Botan::AEAD_Mode::create_or_throw("AES-256/GCM", compat::encryption);
   gcm->set_key(key.data(), key.size());
   constexpr std::array<uint8_t, 12> nonce = {};
   gcm->start(nonce.data(), nonce.size());

   SecretBytes piece;
   while(!in.empty()) {
      const Bytes next = take(in, std::min(piece_size, in.size()));
      piece.assign(next.begin(), next.end());
      if(in.empty()) {
         gcm->finish(piece);
      } else {
         gcm->update(piece);
      }
      if(!out.empty()) {
         std::copy_n(piece.begin(), next.size(), take(out, next.size()).begin());
      }
   }
   GcmTag tag;
   std::ranges::copy(Bytes(piece).last(tag.size()), tag.begin());
   return tag;
}

DecodedMessage decode_direct(SecretBytes block) {
   uint32_t last_byte = 0;
   uint32_t last_position = 0;
   for(uint32_t i = 0; i < block.size(); ++i) {
      const ct::Mask is_zero = ct::Mask::is_zero(block[i]);
      last_byte = is_zero.select(last_byte, block[i]);
      last_position = is_zero.select(last_position, i);
   }
   const ct::Mask is_padded = ct::Mask::is_zero(last_byte ^ end_marker);
   // The caller gets a vector of this length. It is 0 unless the sender made a sound lane and chose the length.
   block.resize(ct::declassified(is_padded.select(last_position, 0)));
   return {is_padded, std::move(block)};
}

// Botan's GCM decryption throws on a wrong tag, which would be a branch on a secret. Counter mode is its own inverse,
// so one encryption recovers the message and a second recomputes the tag.
DecodedMessage decode_sealed(Bytes block, Bytes payload) {
   const Bytes key = take(block, gcm_key_size);
   const Bytes sealed = take(payload, payload.size() - gcm_tag_size);
   SecretBytes message(sealed.size());
   gcm_encrypt(key, sealed, message);
   const ct::Mask is_authentic = ct::Mask::is_equal(gcm_encrypt(key, message, {}), payload);
   return {is_authentic & ct::Mask::is_all_zero(block), std::move(message)};
}

}  // namespace

void encode_message(Bytes message, Stream& coins, MutableBytes block, MutableBytes payload) {
   std::ranges::fill(block, 0);
   if(payload.empty()) {
      std::ranges::copy(message, block.begin());
      block[message.size()] = end_marker;
   } else {
      const MutableBytes key = block.first(gcm_key_size);
      coins.read(key);
      const GcmTag tag = gcm_encrypt(key, message, take(payload, message.size()));
      std::ranges::copy(tag, payload.begin());
   }
}

DecodedMessage decode_message(ct::Mask block_is_valid, SecretBytes block, Bytes payload) {
   block_is_valid.zero_unless_set(block);
   DecodedMessage message = payload.empty() ? decode_direct(std::move(block)) : decode_sealed(block, payload);
   message.is_valid &= block_is_valid;
   return message;
}

}  // namespace botan_pkeet::scheme
