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

   size_t first_key = no_key;
   for(size_t key = 0; key < m_shape.keys; ++key) {
      if(const auto entry = sketch.subspan(m_shape.start_of(key), m_shape.entry_size());
         m_shape.value_in(entry.data()) != 0) {
         m_entries->add(key, entry, size());
         first_key = std::min(first_key, key);
      }
   }
   if(first_key != no_key) {
      add_fingerprint(sketch, first_key);
   }
   char* const text = static_cast<char*>(m_id_text.allocate(id.size(), 1));
   m_ids.emplace_back(text, id.copy(text, id.size()));
   m_first_keys.push_back(static_cast<uint8_t>(first_key));
   m_present.push_back(static_cast<ColumnSet>(sketch[0] | sketch[1] << 8));
   m_tables.back().end = size();
   return true;
}

// Fourth parts may be random, and are passed over. The others are taken under two keys, since bytes are equal by
// chance.
void SketchedRows::add_fingerprint(std::span<const uint8_t> sketch, size_t first_key) {
   std::array<uint8_t, sizeof(ColumnSet) + max_plan_keys * sizeof(uint64_t) + 2 * max_plan_columns * parts_of_a_value>
      steady;
   uint8_t* next = std::copy_n(sketch.begin(), sizeof(ColumnSet), steady.data());
   size_t with_parts = 0;
   for(size_t key = first_key; key < m_shape.keys; ++key) {
      const uint8_t* const entry = &sketch[m_shape.start_of(key)];
      const uint64_t value = m_shape.value_in(entry);
      std::memcpy(next, &value, sizeof(value));
      next += sizeof(value);
      if(value != 0 && with_parts++ < 2) {
         for(size_t column = 0; column < m_shape.columns; ++column, next += parts_of_a_value) {
            std::memcpy(next, entry + m_shape.value_size() + column * m_shape.column_size(), parts_of_a_value);
         }
      }
   }
   const size_t hash = absl::Hash<absl::string_view>()(
      {reinterpret_cast<const char*>(steady.data()), static_cast<size_t>(next - steady.data())});
   m_fingerprints[hash % m_fingerprints.size()].push_back(
      {m_shape.value_in(&sketch[m_shape.start_of(first_key)]), hash, size()});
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

void SketchedRows::set_apart(const std::function<bool(Ordinal row)>& is_apart) {
   absl::flat_hash_map<Ordinal, Ordinal> successors;
   for(Ordinal row = 0; row < size(); ++row) {
      Ordinal& first = m_first_alike[row];
      if(is_apart(row)) {
         first = row;
      } else if(is_apart(first)) {
         first = successors.try_emplace(first, row).first->second;
      }
   }
}

}  // namespace pkeet::tables
