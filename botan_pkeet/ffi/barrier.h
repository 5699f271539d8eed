// What stands between C and the library: the one place that catches exceptions, and the checks of pointers.
#pragma once

#include "botan_pkeet/ffi.h"
#include "botan_pkeet/ffi/gate.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

namespace botan_pkeet::ffi {

using Bytes = std::span<const uint8_t>;

/// A mistake in the call itself.
class CallError final : public std::runtime_error {
   public:
      CallError(BOTAN_PKEET_ERROR code, const std::string& message) : std::runtime_error(message), m_code(code) {}

      BOTAN_PKEET_ERROR code() const { return m_code; }

   private:
      BOTAN_PKEET_ERROR m_code;
};

/// Keeps the message of the exception that is being handled, and returns its code.
int report_exception() noexcept;

/// Puts the place of a list's item before that message.
void blame_item(size_t place) noexcept;

/// Runs the body of a C function.
template <typename Body>
int guarded(const Body& body) noexcept {
   try {
      const Passage passage;
      body();
      return BOTAN_PKEET_SUCCESS;
   } catch(...) {
      return report_exception();
   }
}

template <typename T>
T* required(T* pointer) {
   if(pointer == nullptr) {
      throw CallError(BOTAN_PKEET_ERROR_NULL_POINTER, "a pointer or handle is null");
   }
   return pointer;
}

template <typename T>
std::span<T> span_of(T* data, size_t size) {
   // A negative length from another language arrives as a huge one.
   if(size > size_t{PTRDIFF_MAX} / sizeof(T)) {  // NOLINT(bugprone-sizeof-expression): T may be a handle.
      throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "a length is too large");
   }
   return {size == 0 ? data : required(data), size};
}

/// Hands out the strings of a list in turn. A list that is absent has only empty ones.
class ListReader final {
   public:
      ListReader(const botan_pkeet_list* list, size_t count) : m_is_absent(list == nullptr) {
         if(m_is_absent) {
            return;
         }
         if(list->count != count) {
            throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "the lists differ in length");
         }
         m_lengths = span_of(list->lengths, count).data();
         m_data = list->data;
      }

      Bytes next() {
         const Bytes bytes = span_of(m_data, m_is_absent ? 0 : *m_lengths++);
         m_data += bytes.size();
         return bytes;
      }

   private:
      bool m_is_absent;
      const size_t* m_lengths = nullptr;
      const uint8_t* m_data = nullptr;
};

/// As in Botan, a null buffer has no room, whatever its size says.
inline std::span<uint8_t> room_in(uint8_t* out, const size_t* out_len) {
   const size_t size = *required(out_len);
   return span_of(out, out != nullptr ? size : 0);
}

/// Reports the length of a result, and returns the room for it.
inline std::span<uint8_t> claim(size_t length, uint8_t* out, size_t* out_len) {
   const std::span<uint8_t> room = room_in(out, out_len);
   *out_len = length;
   if(length > room.size()) {
      throw CallError(BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE,
                      "the output needs " + std::to_string(length) + " bytes");
   }
   return room.first(length);
}

inline void write_output(Bytes result, uint8_t* out, size_t* out_len) {
   std::copy(result.begin(), result.end(), claim(result.size(), out, out_len).begin());
}

}  // namespace botan_pkeet::ffi
