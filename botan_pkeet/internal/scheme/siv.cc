#include "botan_pkeet/internal/scheme/siv.h"

#include "botan_pkeet/internal/base/stream.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Block = Siv::Block;

constexpr size_t block_size = sizeof(Block);
constexpr uint8_t padding_marker = 0x80;

/// A block as a big-endian number.
struct Halves {
      static Halves of(const Block& block) {
         const auto words = std::bit_cast<std::array<uint64_t, 2>>(block);
         return {__builtin_bswap64(words[0]), __builtin_bswap64(words[1])};
      }

      Block block() const { return std::bit_cast<Block>(std::array{__builtin_bswap64(high), __builtin_bswap64(low)}); }

      uint64_t high;
      uint64_t low;
};

Block load(const uint8_t* bytes) {
   Block block;
   std::memcpy(block.data(), bytes, block_size);
   return block;
}

void store(const Block& block, uint8_t* bytes) {
   std::memcpy(bytes, block.data(), block_size);
}

Block operator^(Block a, Block b) {
   for(size_t i = 0; i < block_size; ++i) {
      a[i] ^= b[i];
   }
   return a;
}

/// The RFC's dbl: the product with x, modulo x^128 + x^7 + x^2 + x + 1.
Block doubled(const Block& block) {
   const auto [high, low] = Halves::of(block);
   const uint64_t carry = ct::value_barrier(0 - (high >> 63));
   return Halves{high << 1 | low >> 63, low << 1 ^ (carry & 0x87)}.block();
}

/// The RFC's pad, of less than a block.
Block padded(Bytes bytes) {
   Block block = {};
   *std::ranges::copy(bytes, block.begin()).out = padding_marker;
   return block;
}

Block encrypted(const Botan::BlockCipher& cipher, Block block) {
   cipher.encrypt_n(block.data(), block.data(), 1);
   return block;
}

std::unique_ptr<const Botan::BlockCipher> aes_with(Bytes key) {
   auto aes = Botan::BlockCipher::create_or_throw("AES-" + std::to_string(8 * key.size()));
   aes->set_key(key.data(), key.size());
   return aes;
}

}  // namespace

Siv Siv::from_seed(const Digest& seed) {
   SecretArray<uint8_t, 64> key;
   Stream(seed).read(key);
   return Siv(key);
}

Siv::Siv(Bytes key) :
      m_mac_cipher(aes_with(key.first(key.size() / 2))), m_counter_cipher(aes_with(key.subspan(key.size() / 2))) {
   store(doubled(encrypted(*m_mac_cipher, {})), m_whole_subkey.data());
   store(doubled(m_whole_subkey), m_padded_subkey.data());
   store(doubled(cmac({Block{}})), m_s2v_start.data());
}

// RFC 4493. The last block gets a subkey, so each block waits until more bytes follow it.
Block Siv::cmac(Parts parts) const {
   Block state = {};
   Block waiting = {};
   size_t filled = 0;
   for(Bytes part : parts) {
      const size_t count = std::min(part.size(), block_size - filled);
      std::ranges::copy(take(part, count), waiting.begin() + filled);
      filled += count;
      if(part.empty()) {
         continue;
      }
      state = encrypted(*m_mac_cipher, state ^ waiting);
      while(part.size() > block_size) {
         state = encrypted(*m_mac_cipher, state ^ load(take(part, block_size).data()));
      }
      std::ranges::copy(part, waiting.begin());
      filled = part.size();
   }
   const Block last =
      filled == block_size ? waiting ^ m_whole_subkey : padded(Bytes(waiting).first(filled)) ^ m_padded_subkey;
   return encrypted(*m_mac_cipher, state ^ last);
}

// Section 2.4.
Block Siv::s2v(Parts associated_data, Bytes plain) const {
   const Block d = m_s2v_start ^ cmac(associated_data);
   if(plain.size() < block_size) {
      return cmac({doubled(d) ^ padded(plain)});
   }
   const Bytes start = take(plain, plain.size() - block_size);
   return cmac({start, load(plain.data()) ^ d});
}

// Section 2.5. It clears bits 31 and 63 of the counter, so the low half never carries.
void Siv::apply_keystream(const Block& iv, Bytes in, MutableBytes out) const {
   Halves counter = Halves::of(iv);
   counter.low &= 0x7FFFFFFF7FFFFFFF;
   std::array<uint8_t, 16 * block_size> keystream;
   while(!in.empty()) {
      const size_t size = std::min(in.size(), keystream.size());
      const size_t blocks = (size + block_size - 1) / block_size;
      for(size_t i = 0; i < blocks; ++i) {
         store(counter.block(), &keystream[i * block_size]);
         // A compiler would otherwise end the loop by comparing the counter.
         counter.low = ct::value_barrier(counter.low + 1);
      }
      m_counter_cipher->encrypt_n(keystream.data(), keystream.data(), blocks);
      Botan::xor_buf(take(out, size).data(), take(in, size).data(), keystream.data(), size);
   }
}

void Siv::seal(Parts associated_data, Bytes plain, MutableBytes sealed) const {
   require(sealed.size() == plain.size() + overhead, "PKEET: bad size for SIV");
   const Block iv = s2v(associated_data, plain);
   store(iv, take(sealed, overhead).data());
   apply_keystream(iv, plain, sealed);
}

ct::Mask Siv::open(Parts associated_data, Bytes sealed, MutableBytes plain) const {
   require(sealed.size() == plain.size() + overhead, "PKEET: bad size for SIV");
   const auto iv = take_array<Block>(sealed);
   apply_keystream(iv, sealed, plain);
   const ct::Mask is_authentic = ct::Mask::is_equal(iv, s2v(associated_data, plain));
   is_authentic.zero_unless_set(plain);
   return is_authentic;
}

}  // namespace botan_pkeet::scheme
