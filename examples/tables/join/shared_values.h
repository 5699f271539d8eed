#pragma once

#include "examples/tables/join/tagged_table.h"

#include <deque>
#include <memory_resource>
#include <span>
#include <vector>

namespace pkeet::tables {

/// The values that ids of two tables, or of one, have in common. A value that n ids share takes room for n, not for
/// the n squared pairs.
class SharedValues final {
   public:
      /// A key on which an id of the first table agrees with a partner.
      struct Hit {
            Ordinal partner;

            /// Of the first table.
            Ordinal key;

            bool operator==(const Hit& other) const = default;
      };

      /// A tally of values that many ids share, and the one of them that gives the most pairs.
      struct Crowds {
            void add(const Crowds& other);

            size_t values = 0;
            size_t pairs = 0;
            size_t key = 0;
            size_t line = 0;
            size_t first_ids = 0;
            size_t second_ids = 0;
      };

      /// More ids of one table than this make a value outsized.
      static constexpr size_t usual_repeats = 10;

      /// `partners` has the second table's key for each of the first's. The tables may be one object, and then an id is
      /// paired only with later ones.
      SharedValues(const TaggedTable& first,
                   const TaggedTable& second,
                   std::span<const size_t> partners,
                   std::optional<size_t> max_repeats,
                   size_t threads);

      const Ids& first_ids() const { return m_first.ids(); }

      const Ids& second_ids() const { return m_second.ids(); }

      /// At least how much room get_hits() needs.
      size_t count_hits(Ordinal id) const { return m_chains[id].hits; }

      /// For an id of the first table: sorted, and each once. Thread-safe.
      void get_hits(Ordinal id, std::vector<Hit>& hits) const;

      const Crowds& outsized() const { return m_outsized; }

      /// Those past `max_repeats`.
      const Crowds& ignored() const { return m_ignored; }

   private:
      /// An id of the first table has a value of the key, and so have some of m_partners.
      struct Link {
            Ordinal key;
            Ordinal count;
            size_t start;
            const Link* previous = nullptr;
      };

      /// The links of one id.
      struct Chain {
            const Link* last = nullptr;
            size_t hits = 0;
      };

      struct Share;

      void match(Share& share) const;
      void add_value(std::span<const TaggedTable::Entry> first,
                     std::span<const TaggedTable::Entry> second,
                     Share& share) const;
      void keep(const Share& share);

      const TaggedTable& m_first;
      const TaggedTable& m_second;
      std::span<const size_t> m_partner_keys;
      std::optional<size_t> m_max_repeats;

      std::pmr::monotonic_buffer_resource m_memory;
      std::pmr::deque<Link> m_links{&m_memory};
      std::vector<Chain> m_chains;  // By id.
      std::vector<Ordinal> m_partners;
      Crowds m_outsized;
      Crowds m_ignored;
};

}  // namespace pkeet::tables
