#pragma once

#include "examples/tables/checks/ids.h"
#include "examples/tables/checks/tally.h"
#include "examples/tables/csv/job.h"
#include "examples/tables/formats/authority.h"

#include <deque>
#include <map>
#include <memory_resource>
#include <optional>
#include <vector>

namespace pkeet::tables {

/// What is kept of a table while it is matched: its ids and tags.
class TaggedTable final {
   public:
      /// A key's tags are dealt into shares by their value, so that threads can match a share each, within their cache.
      static constexpr size_t shares = 64;

      struct Entry {
            botan_pkeet::PKEET_Tag::Value tag;
            Ordinal id;
            Ordinal row;
      };

      /// Reads the table. A row of another context than most is refused. Throws TableError.
      TaggedTable(const Job& job, EncryptedTable& table, const Authority& authority);

      const std::string& name() const { return m_name; }

      const Ids& ids() const { return m_ids; }

      const Tally& tally() const { return m_tally; }

      size_t line_of(const Entry& entry) const { return m_rows[entry.row].line; }

      /// Nothing if no row has a value for the key.
      std::optional<botan_pkeet::PKEET_ContextId> context(size_t key) const;

      size_t share_size(size_t key, size_t share) const { return m_keys[key].tags.at(share).size(); }

      /// Sorted by tag and then id, with each id once for a tag. Thread-safe.
      void get_share(size_t key, size_t share, std::vector<Entry>& entries) const;

      /// The order of get_share().
      static int compare_tags(const Entry& a, const Entry& b);

   private:
      struct Place {
            size_t number;
            size_t line;
      };

      struct StoredTag {
            botan_pkeet::PKEET_Tag::Value value;
            Ordinal row;
            Ordinal context;
      };

      struct ContextUse {
            Ordinal number;
            size_t count;
      };

      using Share = std::pmr::deque<StoredTag>;

      struct KeyTags {
            std::pmr::vector<Share> tags;
            std::map<botan_pkeet::PKEET_ContextId, ContextUse> contexts;
      };

      void add_tag(KeyTags& key, const botan_pkeet::PKEET_Tag& tag);
      void refuse_stray_contexts();

      std::string m_name;
      Tally m_tally;
      Ids m_ids;

      /// A deque's many small blocks would take long to free one by one.
      std::pmr::monotonic_buffer_resource m_memory;
      std::pmr::deque<Place> m_rows{&m_memory};
      std::vector<bool> m_is_refused;  // By row.
      std::deque<KeyTags> m_keys;
};

}  // namespace pkeet::tables
