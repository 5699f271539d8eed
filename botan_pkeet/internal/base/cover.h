// Hides a message's length from the time that SHA-256 takes, by hashing more blocks afterwards.
#pragma once

#include <botan/buf_comp.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace botan_pkeet {

/// Feeds in as many blocks as `cover_length` bytes need beyond those of `length` bytes.
inline void hash_cover(Botan::Buffered_Computation& function, size_t length, size_t cover_length) {
   static constexpr std::array<uint8_t, 64> block = {};
   // SHA-256 pads with at least 9 bytes.
   const auto blocks_for = [](size_t bytes) { return (bytes + 9 + block.size() - 1) / block.size(); };
   for(size_t blocks = blocks_for(length); blocks < blocks_for(cover_length); ++blocks) {
      function.update(block.data(), block.size());
   }
}

}  // namespace botan_pkeet
