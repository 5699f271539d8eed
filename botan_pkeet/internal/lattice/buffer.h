// Memory for a polynomial.
#pragma once

#include <cstddef>

namespace botan_pkeet::lattice {

/// Aligned bytes, uninitialised at first and wiped at the end.
///
/// An operation makes dozens of temporaries. Each thread therefore keeps wiped buffers for reuse: otherwise the
/// allocator hands them back to the system after every operation, and the next one faults them in again.
class Buffer final {
   public:
      /// A power of two, from 64 to 16384.
      explicit Buffer(size_t size);

      Buffer(const Buffer& other);
      Buffer(Buffer&& other) noexcept;
      Buffer& operator=(Buffer other) noexcept;
      ~Buffer();

      void* data() const { return m_data; }

   private:
      void* m_data;
      size_t m_size;
};

}  // namespace botan_pkeet::lattice
