#include "botan_pkeet/internal/scheme/chunks.h"

#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/base/ct.h"

#include <unistd.h>

#include <utility>

namespace botan_pkeet::scheme {

ChunkStream::ChunkStream(Direction direction, const Digest& body_key, Sink sink) :
      m_direction(direction),
      m_gcm(Botan::AEAD_Mode::create_or_throw("AES-256/GCM",
                                              direction == Direction::Seal ? compat::encryption : compat::decryption)),
      m_sink(std::move(sink)),
      m_process(getpid()),
      m_chunk(sealed_chunk_size) {
   if(!m_sink) {
      throw Botan::Invalid_Argument("a PKEET document needs a sink");
   }
   m_gcm->set_key(body_key.data(), body_key.size());
}

template <typename Read>
void ChunkStream::drain(Read read) {
   begin_call();
   const size_t whole = m_direction == Direction::Seal ? plain_chunk_size : sealed_chunk_size;
   while(const size_t count = read(MutableBytes(m_chunk).first(whole).subspan(m_filled))) {
      m_filled += count;
      if(m_filled == whole) {
         process_chunk();
      }
   }
   m_is_usable = true;
}

void ChunkStream::update(Bytes in) {
   drain([&](MutableBytes room) {
      const Bytes piece = take(in, std::min(in.size(), room.size()));
      put(room, {piece});
      return piece.size();
   });
}

void ChunkStream::update(Botan::DataSource& in) {
   drain([&](MutableBytes room) { return in.read(room.data(), room.size()); });
}

void ChunkStream::finish() {
   begin_call();
   if(m_direction == Direction::Open && m_filled < chunk_overhead) {
      throw PKEET_Error(PKEET_Error::Cause::Truncated, "truncated document: its last chunk is missing");
   }
   process_chunk();
}

void ChunkStream::begin_call() {
   if(!std::exchange(m_is_usable, false)) {
      throw Botan::Invalid_State("this PKEET document is finished, or has failed");
   }
}

void ChunkStream::process_chunk() {
   // Both processes would seal the next chunk under one nonce. A sink may fork too, so each chunk asks.
   if(m_direction == Direction::Seal && getpid() != m_process) {
      throw Botan::Invalid_State("a PKEET document cannot be continued in a forked process");
   }
   const ct::StackWiper wiper;
   std::array<uint8_t, 12> nonce = {};
   put(nonce, {std::bit_cast<std::array<uint8_t, sizeof(m_index)>>(m_index++)});
   m_gcm->start(nonce.data(), nonce.size());
   m_chunk.resize(std::exchange(m_filled, 0));
   try {
      m_gcm->finish(m_chunk);
   } catch(const Botan::Invalid_Authentication_Tag&) {
      throw PKEET_Error(PKEET_Error::Cause::Refused, "refused: the document was changed or cut");
   }
   if(!m_chunk.empty()) {
      m_sink(m_chunk);
   }
   m_chunk.resize(sealed_chunk_size);
}

}  // namespace botan_pkeet::scheme
