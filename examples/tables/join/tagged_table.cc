#include "examples/tables/join/tagged_table.h"

#include <algorithm>
#include <cstring>
#include <limits>

namespace pkeet::tables {

using botan_pkeet::PKEET_Tag;

TaggedTable::TaggedTable(const Job& job, EncryptedTable& table, const Authority& authority) :
      m_name(table.name()), m_tally(table.name(), job.reporter) {
   for(size_t key = 0; key < table.match_keys().size(); ++key) {
      m_keys.push_back({std::pmr::vector<Share>(shares, &m_memory), {}});
   }
   const auto keep = [&](size_t number, const Row& row, const RowOpener<PKEET_Tag>::Results& tags) {
      if(m_rows.size() == std::numeric_limits<Ordinal>::max()) {
         throw TableError(m_name, row.line, "the table is past the limit of " + count_of(m_rows.size(), "row"));
      }
      for(size_t key = 0; key < tags.size(); ++key) {
         if(const std::optional<PKEET_Tag>& tag = tags[key]) {
            add_tag(m_keys[key], *tag);
         }
      }
      m_rows.push_back({number, row.line});
      m_ids.add(table.id_of(row), row.line);
   };
   RowOpener<PKEET_Tag>(table, tag_opener(authority), m_tally).run(job.threads, keep);
   refuse_stray_contexts();
   m_ids.finish(job.threads, m_name, matched_as_one, job.reporter);
}

void TaggedTable::add_tag(KeyTags& key, const PKEET_Tag& tag) {
   const ContextUse first_use = {static_cast<Ordinal>(key.contexts.size()), 0};
   ContextUse& use = key.contexts.try_emplace(tag.context_id(), first_use).first->second;
   ++use.count;
   key.tags.at(tag.value().back() % shares).push_back({tag.value(), static_cast<Ordinal>(m_rows.size()), use.number});
}

std::optional<botan_pkeet::PKEET_ContextId> TaggedTable::context(size_t key) const {
   const auto& contexts = m_keys[key].contexts;
   const auto commonest = std::ranges::max_element(contexts, {}, [](const auto& entry) { return entry.second.count; });
   return commonest != contexts.end() ? std::optional(commonest->first) : std::nullopt;
}

void TaggedTable::refuse_stray_contexts() {
   m_is_refused.resize(m_rows.size());
   for(size_t key = 0; key < m_keys.size(); ++key) {
      const std::optional<botan_pkeet::PKEET_ContextId> commonest = context(key);
      if(!commonest || m_keys[key].contexts.size() == 1) {
         continue;
      }
      const Ordinal usual = m_keys[key].contexts.at(*commonest).number;
      for(const Share& share : m_keys[key].tags) {
         for(const StoredTag& tag : share) {
            m_is_refused[tag.row] = m_is_refused[tag.row] || tag.context != usual;
         }
      }
   }
   for(size_t i = 0; i < m_rows.size(); ++i) {
      if(m_is_refused[i]) {
         const Place& row = m_rows[i];
         m_tally.refuse(row.number, row.line, {"wrong context: made with another label or secret than the rest", true});
      }
   }
   m_tally.end_refusals();
}

int TaggedTable::compare_tags(const Entry& a, const Entry& b) {
   // The first word nearly always decides.
   uint64_t first = 0;
   uint64_t second = 0;
   std::memcpy(&first, a.tag.data(), sizeof(first));
   std::memcpy(&second, b.tag.data(), sizeof(second));
   if(first != second) {
      return first < second ? -1 : 1;
   }
   return std::memcmp(a.tag.data(), b.tag.data(), a.tag.size());
}

void TaggedTable::get_share(size_t key, size_t share, std::vector<Entry>& entries) const {
   entries.clear();
   for(const StoredTag& tag : m_keys[key].tags.at(share)) {
      if(!m_is_refused[tag.row]) {
         entries.push_back({tag.value, m_ids.number_at(tag.row), tag.row});
      }
   }
   std::ranges::sort(entries, [](const Entry& a, const Entry& b) {
      const int order = compare_tags(a, b);
      return order != 0 ? order < 0 : a.id < b.id;
   });
   const auto is_repeat = [](const Entry& a, const Entry& b) { return a.id == b.id && a.tag == b.tag; };
   entries.erase(std::unique(entries.begin(), entries.end(), is_repeat), entries.end());
}

}  // namespace pkeet::tables
