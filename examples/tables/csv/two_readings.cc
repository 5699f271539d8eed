#include "examples/tables/csv/two_readings.h"

#include <botan/system_rng.h>

#include <algorithm>

namespace pkeet::tables {

namespace {

constexpr size_t max_bytes_in_memory = size_t{1} << 20;

}  // namespace

TwoReadings::TwoReadings(Input input) : m_input(std::move(input)) {}

Input TwoReadings::first() {
   if(m_input.read_again) {
      return {m_input.name, std::move(m_input.read)};
   }
   m_cipher = Botan::StreamCipher::create_or_throw("CTR(AES-256)");
   m_cipher->set_key(Botan::system_rng().random_vec(m_cipher->maximum_keylength()));
   m_cipher->set_iv(nullptr, 0);
   return {m_input.name, [this](std::span<char> buffer) {
              const size_t count = m_input.read(buffer);
              keep(buffer.first(count));
              return count;
           }};
}

Input TwoReadings::second() {
   if(m_input.read_again) {
      return {m_input.name, m_input.read_again};
   }
   if(m_file) {
      m_file->rewind();
   }
   m_cipher->set_iv(nullptr, 0);
   return {m_input.name, [this](std::span<char> buffer) { return replay(buffer); }};
}

void TwoReadings::keep(std::span<const char> bytes) {
   if(bytes.empty()) {
      return;
   }
   if(m_newest.size() >= max_bytes_in_memory) {
      if(!m_file) {
         m_file.emplace("a large table from a pipe needs");
      }
      m_file->write(m_newest.data(), m_newest.size());
      m_file_size += m_newest.size();
      m_newest.clear();
   }
   m_newest.resize(m_newest.size() + bytes.size());
   m_cipher->cipher(reinterpret_cast<const uint8_t*>(bytes.data()), std::span(m_newest).last(bytes.size()).data(),
                    bytes.size());
}

size_t TwoReadings::replay(std::span<char> buffer) {
   auto* const bytes = reinterpret_cast<uint8_t*>(buffer.data());
   size_t count = 0;
   if(m_file && m_replayed < m_file_size) {
      count = std::min(buffer.size(), m_file_size - m_replayed);
      m_file->read(bytes, count);
   } else {
      const auto rest = std::span(m_newest).subspan(m_replayed - m_file_size);
      count = std::min(buffer.size(), rest.size());
      std::copy_n(rest.begin(), count, bytes);
   }
   m_cipher->cipher1(bytes, count);
   m_replayed += count;
   return count;
}

}  // namespace pkeet::tables
