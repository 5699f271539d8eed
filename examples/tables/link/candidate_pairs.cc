#include "examples/tables/link/candidate_pairs.h"

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "botan_pkeet/internal/parallel/pipeline.h"

#include <algorithm>
#include <cstring>
#include <limits>

namespace pkeet::tables {

namespace {

constexpr Ordinal no_entry = std::numeric_limits<Ordinal>::max();

/// What one bucket of entries gives.
struct Finds {
      struct Pair {
            Ordinal first;
            Ordinal second;
            Pattern pattern;
      };

      size_t bucket = 0;
      std::vector<Pair> pairs;
      std::vector<Ordinal> crowded_rows;
};

/// The parts that look equal, under a key whose value both rows have.
Pattern compare(const uint8_t* first, const uint8_t* second, unsigned present_in_both, size_t columns) {
   Pattern pattern;
   for(size_t column = 0; column < columns; ++column, first += parts_of_a_value, second += parts_of_a_value) {
      size_t equal = 0;
      for(size_t part = 0; part < parts_of_a_value; ++part) {
         equal += first[part] == second[part] ? 1U : 0U;
      }
      pattern.set_level(column, (present_in_both >> column & 1) != 0 ? equal : Pattern::missing);
   }
   return pattern;
}

class Search final {
   public:
      Search(const SketchedRows& rows, bool are_distinct) :
            m_rows(rows), m_are_distinct(are_distinct), m_crowded_keys(rows.size()), m_found{{rows, are_distinct}} {}

      void run(const EntryStore& store, size_t threads, Reporter& reporter) {
         size_t next = 0;
         const auto choose = [&](Finds& finds) -> size_t {
            finds.bucket = next++;
            return finds.bucket < store.buckets() ? 1 + store.size_of(finds.bucket) : 0;
         };
         const auto keep_and_report = [&](const Finds& finds) {
            keep(finds);
            reporter.progress("comparing", (finds.bucket + 1) * m_rows.size() / store.buckets());
         };
         m_known_pairs.reserve(m_rows.size() / 2);
         botan_pkeet::parallel::run_pipeline<Finds>(
            threads, choose, [&](Finds& finds) { match(store, finds); }, keep_and_report);
      }

      CandidatePairs finish() {
         for(Ordinal row = 0; row < m_rows.size(); ++row) {
            const Copies& copies = m_found.copies;
            const size_t crowded = copies.is_surplus(row) ? m_rows.keys_of(row) : m_crowded_keys[copies.proxy_of(row)];
            m_found.rows_in_crowds += crowded > 0 ? 1U : 0U;
            m_found.rows_lost += crowded > 0 && crowded == m_rows.keys_of(row) ? 1U : 0U;
            if(copies.weight_of(row) > 1 && crowded < m_rows.keys_of(row)) {
               const std::array<uint8_t, max_plan_columns* parts_of_a_value> same = {};
               add({row, row, compare(same.data(), same.data(), m_rows.present(row), m_rows.shape().columns)});
            }
         }
         return std::move(m_found);
      }

   private:
      struct Member {
            Ordinal row;
            const uint8_t* parts;
      };

      void match(const EntryStore& store, Finds& finds) const {
         finds.pairs.clear();
         finds.crowded_rows.clear();
         std::vector<uint8_t> entries;
         store.get(finds.bucket, entries);
         const size_t size = store.stored_size();

         // Each entry leads to the next with its value.
         std::vector<Ordinal> next(entries.size() / size, no_entry);
         absl::flat_hash_map<uint64_t, Ordinal> lasts(next.size());
         std::vector<bool> is_first(next.size());
         for(Ordinal entry = 0; entry < next.size(); ++entry) {
            uint64_t value = 0;
            std::memcpy(&value, &entries[entry * size], sizeof(value));
            const auto [last, is_new] = lasts.try_emplace(value, entry);
            is_first[entry] = is_new;
            if(!is_new) {
               next[std::exchange(last->second, entry)] = entry;
            }
         }

         std::vector<Member> members;
         for(Ordinal first = 0; first < next.size(); ++first) {
            if(!is_first[first] || next[first] == no_entry) {
               continue;
            }
            members.clear();
            for(Ordinal entry = first; entry != no_entry; entry = next[entry]) {
               Member member = {0, &entries[entry * size + SketchShape::value_size]};
               std::memcpy(&member.row, &entries[(entry + 1) * size - sizeof(Ordinal)], sizeof(Ordinal));
               if(m_found.copies.weight_of(member.row) > 0) {
                  members.push_back(member);
               }
            }
            pair_up(members, finds);
         }
      }

      bool is_crowd(std::span<const Member> members) const {
         absl::flat_hash_set<Ordinal> sketches;
         for(const Member& member : members.size() > max_rows_of_a_value ? members : std::span<const Member>()) {
            sketches.insert(m_rows.first_alike(member.row));
         }
         return sketches.size() > max_rows_of_a_value;
      }

      /// The members are in the order of their rows.
      void pair_up(std::span<const Member> members, Finds& finds) const {
         if(is_crowd(members)) {
            std::ranges::transform(members, std::back_inserter(finds.crowded_rows), &Member::row);
            return;
         }
         for(size_t i = 0; i + 1 < members.size(); ++i) {
            const Member& first = members[i];
            const Ordinal end_of_table = m_are_distinct ? m_rows.start_of(m_rows.table_of(first.row) + 1) : 0;
            for(const Member& second : members.subspan(i + 1)) {
               if(second.row >= end_of_table || m_found.copies.weight_of(first.row) > 1 ||
                  m_found.copies.weight_of(second.row) > 1) {
                  const unsigned present = m_rows.present(first.row) & m_rows.present(second.row);
                  finds.pairs.push_back(
                     {first.row, second.row, compare(first.parts, second.parts, present, m_rows.shape().columns)});
               }
            }
         }
      }

      /// The buckets come in the order of the keys, so a pair keeps the pattern of the first key that it shares.
      void keep(const Finds& finds) {
         constexpr size_t ahead = 8;
         const auto name_of = [&](size_t place) {
            return uint64_t{finds.pairs[place].first} << 32 | finds.pairs[place].second;
         };
         for(size_t place = 0; place < finds.pairs.size(); ++place) {
            m_known_pairs.prefetch(name_of(std::min(place + ahead, finds.pairs.size() - 1)));
            if(m_known_pairs.insert(name_of(place)).second) {
               add(finds.pairs[place]);
            }
         }
         for(const Ordinal row : finds.crowded_rows) {
            ++m_crowded_keys[row];
         }
      }

      void add(const Finds::Pair& pair) {
         const auto [place, is_new] =
            m_pattern_places.try_emplace(pair.pattern.bits(), static_cast<Ordinal>(m_found.patterns.size()));
         if(is_new) {
            m_found.patterns.push_back({pair.pattern, 0});
         }
         m_found.pairs.push_back({pair.first, pair.second, place->second});
         m_found.patterns[place->second].pairs += m_found.weight_of(m_found.pairs.back()) - pairs_ruled_out(pair);
      }

      /// Of those that it stands for: the pairs of distinct people of one table.
      double pairs_ruled_out(const Finds::Pair& pair) const {
         if(!m_are_distinct || pair.first == pair.second) {
            return 0;
         }
         const Copies& copies = m_found.copies;
         return static_cast<double>(
            count_common(copies.tables_taken_by(pair.first), copies.tables_taken_by(pair.second)));
      }

      const SketchedRows& m_rows;
      bool m_are_distinct;
      std::vector<uint8_t> m_crowded_keys;  // By row.
      absl::flat_hash_set<uint64_t> m_known_pairs;
      absl::flat_hash_map<uint64_t, Ordinal> m_pattern_places;
      CandidatePairs m_found;
};

}  // namespace

CandidatePairs find_candidates(const SketchedRows& rows, bool are_distinct, size_t threads, Reporter& reporter) {
   Search search(rows, are_distinct);
   if(const EntryStore* store = rows.entries()) {
      search.run(*store, threads, reporter);
   }
   return search.finish();
}

}  // namespace pkeet::tables
