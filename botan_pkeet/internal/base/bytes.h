// Views of bytes, and the little that is done with them everywhere.
#pragma once

#include <botan/exceptn.h>
#include <botan/mem_ops.h>
#include <botan/secmem.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

namespace botan_pkeet {

static_assert(sizeof(size_t) == 8, "Only 64-bit machines are supported.");
static_assert(std::endian::native == std::endian::little, "The format's integers are read from memory as they lie.");

using Bytes = std::span<const uint8_t>;
using MutableBytes = std::span<uint8_t>;
using SecretBytes = Botan::secure_vector<uint8_t>;

inline Bytes bytes_of(std::string_view text) {
   return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

/// Guards against a mistake of the library's own; input is checked where it enters.
inline void require(bool condition, const char* what) {
   if(!condition) {
      throw Botan::Internal_Error(what);
   }
}

/// Removes the first `count` elements of `rest` and returns them.
template <typename T>
std::span<T> take(std::span<T>& rest, size_t count) {
   require(count <= rest.size(), "PKEET: read past the end of a buffer");
   const std::span<T> first = rest.first(count);
   rest = rest.subspan(count);
   return first;
}

/// The same, as a copy in an array of bytes.
template <typename Array>
Array take_array(Bytes& rest) {
   Array array;
   std::ranges::copy(take(rest, array.size()), array.begin());
   return array;
}

/// Writes the parts one after another.
inline void put(MutableBytes out, std::initializer_list<Bytes> parts) {
   for(const Bytes part : parts) {
      // In g++ 12, std::ranges::copy takes a span a byte at a time.
      std::copy(part.begin(), part.end(), take(out, part.size()).begin());
   }
}

/// An array that wipes itself.
template <typename T, size_t Size>
struct SecretArray : std::array<T, Size> {
      SecretArray() = default;
      SecretArray(const SecretArray& other) = default;
      SecretArray& operator=(const SecretArray& other) = default;

      ~SecretArray() { Botan::secure_scrub_memory(this->data(), Size * sizeof(T)); }
};

}  // namespace botan_pkeet
