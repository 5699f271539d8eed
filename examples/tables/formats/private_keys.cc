#include "examples/tables/formats/private_keys.h"

#include <algorithm>

namespace pkeet::tables {

using namespace botan_pkeet;

PrivateKeys::PrivateKeys(const std::vector<PKEET_PrivateKey>& keys, std::vector<PKEET_Keyset> keysets) :
      m_parents(keys), m_keysets(std::move(keysets)), m_ring(keys) {}

const PKEET_PrivateKey* PrivateKeys::find(std::span<const uint8_t> encrypted) const {
   const PKEET_KeyId id = key_id_of(encrypted);
   const std::lock_guard lock(m_mutex);
   if(const PKEET_PrivateKey* key = m_ring.find(id)) {
      return key;
   }
   const auto keyset =
      std::ranges::find_if(m_keysets, [&](const PKEET_Keyset& each) { return each.name_of(id).has_value(); });
   for(size_t i = 0; keyset != m_keysets.end() && i < m_parents.size(); ++i) {
      try {
         return &m_ring.add(keyset->private_key_for(m_parents[i], encrypted));
      } catch(const PKEET_Error&) {
         if(i + 1 == m_parents.size()) {
            throw;
         }
      }
   }
   return nullptr;
}

}  // namespace pkeet::tables
