#include "examples/tables/link/sketched_rows.h"

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <numeric>

namespace pkeet::tables {

bool SketchedRows::add(std::string_view id, std::span<const uint8_t> sketch) {
   if(!m_entries) {
      m_shape.keys = std::clamp<size_t>(sketch.size() / m_shape.entry_size(), 1, max_plan_keys);
      m_entries.emplace(m_shape.keys, m_shape.entry_size());
   }
   if(sketch.size() != m_shape.size()) {
      return false;
   }
   if(size() == std::numeric_limits<Ordinal>::max()) {
      throw TableError("the tables are past the limit of " + count_of(size(), "row"));
   }

   uint8_t keys = 0;
   uint64_t first_value = 0;
   for(size_t key = 0; key < m_shape.keys; ++key) {
      const auto entry = sketch.subspan(m_shape.start_of(key), m_shape.entry_size());
      uint64_t value = 0;
      std::memcpy(&value, entry.data(), sizeof(value));
      if(value != 0) {
         m_entries->add(key, entry, size());
         first_value = keys++ == 0 ? value : first_value;
      }
   }
   if(keys > 0) {
      const size_t hash =
         absl::Hash<absl::string_view>()({reinterpret_cast<const char*>(sketch.data()), sketch.size()});
      m_fingerprints[hash % m_fingerprints.size()].push_back({first_value, hash, size()});
   }
   char* const text = static_cast<char*>(m_id_text.allocate(id.size(), 1));
   m_ids.emplace_back(text, id.copy(text, id.size()));
   m_key_counts.push_back(keys);
   m_present.push_back(static_cast<ColumnSet>(sketch[0] | sketch[1] << 8));
   return true;
}

void SketchedRows::finish() {
   if(m_entries) {
      m_entries->finish();
   }
   m_first_alike.resize(size());
   std::iota(m_first_alike.begin(), m_first_alike.end(), 0);
   for(std::vector<Fingerprint>& share : m_fingerprints) {
      absl::flat_hash_map<std::pair<uint64_t, uint64_t>, Ordinal> firsts(share.size());
      for(const Fingerprint& print : std::exchange(share, {})) {
         m_first_alike[print.row] = firsts.try_emplace({print.value, print.hash}, print.row).first->second;
      }
   }
}

size_t SketchedRows::table_of(Ordinal row) const {
   return static_cast<size_t>(std::ranges::upper_bound(m_table_starts, row) - m_table_starts.begin()) - 1;
}

}  // namespace pkeet::tables
