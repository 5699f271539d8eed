// A document's body: chunk j is AES-256-GCM of its next 65,536 bytes, with j as the nonce. Only the last is shorter.
#pragma once

#include "botan_pkeet/internal/base/hash.h"

#include <botan/aead.h>
#include <botan/data_src.h>

#include <sys/types.h>

#include <functional>
#include <memory>

namespace botan_pkeet::scheme {

constexpr size_t plain_chunk_size = size_t{1} << 16;
constexpr size_t chunk_overhead = 16;
constexpr size_t sealed_chunk_size = plain_chunk_size + chunk_overhead;

constexpr size_t sealed_body_size(size_t plain_size) {
   return plain_size + (plain_size / plain_chunk_size + 1) * chunk_overhead;
}

/// What the chunks hold, if they are sound.
constexpr size_t plain_body_size(size_t sealed_size) {
   const size_t last = sealed_size % sealed_chunk_size;
   return sealed_size / sealed_chunk_size * plain_chunk_size + last - std::min(last, chunk_overhead);
}

/// Takes a stream in pieces of any size, and gives the sink a chunk at a time. Not thread-safe.
///
/// After finish(), or any exception, it throws Botan::Invalid_State. Opening throws PKEET_Error, and never gives out a
/// chunk that does not hold.
class ChunkStream final {
   public:
      enum class Direction { Seal, Open };

      using Sink = std::function<void(Bytes)>;

      ChunkStream(Direction direction, const Digest& body_key, Sink sink);

      void update(Bytes in);
      void update(Botan::DataSource& in);
      void finish();

   private:
      void begin_call();

      /// `read` fills what it can of a span, and returns how much; 0 means the end.
      template <typename Read>
      void drain(Read read);

      void process_chunk();

      Direction m_direction;
      std::unique_ptr<Botan::AEAD_Mode> m_gcm;
      Sink m_sink;
      pid_t m_process;

      SecretBytes m_chunk;
      size_t m_filled = 0;
      uint64_t m_index = 0;
      bool m_is_usable = true;
};

}  // namespace botan_pkeet::scheme
