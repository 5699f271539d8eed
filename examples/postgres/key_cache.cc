#include "examples/postgres/key_cache.h"

#include <botan/hash.h>

#include <algorithm>

namespace pkeet_postgres {

namespace {

using botan_pkeet::PKEET_PublicKey;
using botan_pkeet::PKEET_Trapdoor;

constexpr size_t keys_always_kept = 2;

}  // namespace

template <typename Key>
Key KeyCache::find_or_parse(std::span<const uint8_t> encoding, Key (*parse)(Botan::DataSource&)) {
   // Comparing digests keeps no second copy of a trapdoor, and its timing says nothing of use about one.
   Digest digest;
   const auto hash = Botan::HashFunction::create_or_throw("SHA-256");
   hash->update(encoding.data(), encoding.size());
   hash->final(digest.data());

   const auto found = std::ranges::find_if(
      m_entries, [&](const Entry& entry) { return entry.digest == digest && std::holds_alternative<Key>(entry.key); });
   if(found != m_entries.end()) {
      m_entries.splice(m_entries.begin(), m_entries, found);
      return std::get<Key>(found->key);
   }

   Botan::DataSource_Memory source(encoding.data(), encoding.size());
   Key key = parse(source);
   m_entries.push_front({digest, encoding.size(), key});
   m_bytes += encoding.size();
   ++m_parsed;
   while(m_bytes > m_max_bytes && m_entries.size() > keys_always_kept) {
      m_bytes -= m_entries.back().bytes;
      m_entries.pop_back();
   }
   return key;
}

PKEET_PublicKey KeyCache::public_key(std::span<const uint8_t> encoding) {
   return find_or_parse(encoding, botan_pkeet::load_pkeet_public_key);
}

PKEET_Trapdoor KeyCache::trapdoor(std::span<const uint8_t> encoding) {
   return find_or_parse(encoding, botan_pkeet::load_trapdoor);
}

void KeyCache::clear() noexcept {
   m_entries.clear();
   m_bytes = 0;
   m_parsed = 0;
}

}  // namespace pkeet_postgres
