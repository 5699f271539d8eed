#include "examples/tables/link/candidate_pairs.h"

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "botan_pkeet/internal/parallel/pipeline.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <limits>

namespace pkeet::tables {

namespace {

constexpr Ordinal nothing = std::numeric_limits<Ordinal>::max();

/// A value that more rows of each table share teaches the model no more than if it had so many.
constexpr size_t most_rows_to_learn_from = 100;

/// What one bucket of entries gives.
struct Finds {
      struct Pair {
            Ordinal first;
            Ordinal second;
            Pattern pattern;

            /// How much of its weight counts towards its pattern.
            double share = 1;
      };

      struct CrowdedRow {
            Ordinal row;
            Ordinal crowd;
      };

      size_t bucket = 0;
      std::vector<Pair> pairs;
      std::vector<CrowdedRow> crowded_rows;
};

/// One of the proxies that share a value.
struct Member {
      Ordinal row;
      MaskedRow masked;

      /// The table whose other rows it cannot be, if it stands only for itself.
      Ordinal distinct_table = nothing;

      bool has_met_copy = false;
      size_t rank = 0;
};

/// Rows that are neighbours in a table may be alike, and should not meet only each other, nor the same under each key.
void shuffle(std::span<Member> members, size_t key) {
   for(Member& member : members) {
      const uint64_t places = uint64_t{key} << 32 | member.row;
      member.rank = std::hash<std::string_view>()({reinterpret_cast<const char*>(&places), sizeof(places)});
   }
   std::ranges::sort(members, {}, [](const Member& member) { return std::pair(member.rank, member.row); });
}

class Search final {
   public:
      Search(const SketchedRows& rows, const Plan& plan) :
            m_rows(rows), m_compare(plan), m_found{{rows.first_alike(), rows.tables()}} {}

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

      CandidatePairs finish() { return std::move(m_found); }

   private:
      void match(const EntryStore& store, Finds& finds) const {
         finds.pairs.clear();
         finds.crowded_rows.clear();
         std::vector<uint8_t> entries;
         store.get(finds.bucket, entries);
         const size_t size = store.stored_size();
         const size_t key = finds.bucket / EntryStore::buckets_of_a_key;
         const SketchShape shape = m_rows.shape();

         // Each entry leads to the next with its value.
         std::vector<Ordinal> next(entries.size() / size, nothing);
         absl::flat_hash_map<uint64_t, Ordinal> lasts(next.size());
         std::vector<bool> is_first(next.size());
         for(Ordinal entry = 0; entry < next.size(); ++entry) {
            const auto [last, is_new] = lasts.try_emplace(shape.value_in(&entries[entry * size]), entry);
            is_first[entry] = is_new;
            if(!is_new) {
               next[std::exchange(last->second, entry)] = entry;
            }
         }

         std::vector<Member> members;
         for(Ordinal first = 0; first < next.size(); ++first) {
            if(!is_first[first] || next[first] == nothing) {
               continue;
            }
            members.clear();
            const size_t earlier_pairs = finds.pairs.size();
            size_t rows = 0;
            for(Ordinal entry = first; entry != nothing; entry = next[entry], ++rows) {
               Ordinal row = 0;
               std::memcpy(&row, &entries[(entry + 1) * size - sizeof(row)], sizeof(row));
               admit({row, {m_rows.present(row), &entries[entry * size + shape.value_size()]}}, key, members, finds);
            }
            pair_up(members, key, finds);
            discount(std::span(finds.pairs).subspan(earlier_pairs), rows);
         }
      }

      /// The rows come in their order, so a copy's proxy is a member already.
      void admit(Member member, size_t key, std::vector<Member>& members, Finds& finds) const {
         const Copies& copies = m_found.copies;
         if(const Ordinal weight = copies.weight_of(member.row); weight > 0) {
            const Ordinal table = table_of(member.row, m_rows.tables());
            member.distinct_table = weight == 1 && m_rows.tables()[table].is_distinct ? table : nothing;
            members.push_back(member);
         } else if(m_rows.first_key(member.row) == key) {
            const auto proxy = std::ranges::lower_bound(members, copies.proxy_of(member.row), {}, &Member::row);
            if(proxy != members.end() && !std::exchange(proxy->has_met_copy, true)) {
               finds.pairs.push_back({proxy->row, proxy->row, m_compare(proxy->masked, member.masked)});
            }
         }
      }

      void pair_up(std::span<Member> members, size_t key, Finds& finds) const {
         if(members.size() > window + 1) {
            shuffle(members, key);
            for(const Member& member : members) {
               finds.crowded_rows.push_back({member.row, static_cast<Ordinal>(members.size())});
            }
         }
         for(size_t i = 0; i + 1 < members.size(); ++i) {
            const Member& one = members[i];
            for(const Member& other : members.subspan(i + 1, std::min(window, members.size() - i - 1))) {
               if(one.distinct_table == nothing || one.distinct_table != other.distinct_table) {
                  const Member& first = one.row < other.row ? one : other;
                  const Member& second = one.row < other.row ? other : one;
                  finds.pairs.push_back({first.row, second.row, m_compare(first.masked, second.masked)});
               }
            }
         }
      }

      /// The pairs are those of a value that so many rows share.
      void discount(std::span<Finds::Pair> pairs, size_t rows) const {
         if(const size_t most = most_rows_to_learn_from * m_rows.tables().size(); rows > most) {
            const double share = static_cast<double>(most) / static_cast<double>(rows);
            for(Finds::Pair& pair : pairs) {
               pair.share = share * share;
            }
         }
      }

      /// The buckets come in the order of the keys, so a pair keeps the pattern of the first key under which it met.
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
         for(const auto [row, crowd] : finds.crowded_rows) {
            m_found.crowds[row] = std::max(m_found.crowds[row], crowd);
         }
      }

      void add(const Finds::Pair& pair) {
         const auto [place, is_new] =
            m_pattern_places.try_emplace(pair.pattern.bits(), static_cast<Ordinal>(m_found.patterns.size()));
         if(is_new) {
            m_found.patterns.push_back({pair.pattern, 0});
         }
         m_found.pairs.push_back({pair.first, pair.second, place->second});
         m_found.patterns[place->second].pairs += pair.share * m_found.possible_pairs_of(m_found.pairs.back());
      }

      const SketchedRows& m_rows;
      Comparer m_compare;
      absl::flat_hash_set<uint64_t> m_known_pairs;
      absl::flat_hash_map<uint64_t, Ordinal> m_pattern_places;
      CandidatePairs m_found;
};

}  // namespace

double CandidatePairs::possible_pairs_of(const Pair& pair) const {
   const double all = weight_of(pair);
   if(all == 1 || pair.first == pair.second) {
      return all;
   }
   return all -
          static_cast<double>(count_common(copies.tables_taken_by(pair.first), copies.tables_taken_by(pair.second)));
}

CandidatePairs find_candidates(const SketchedRows& rows, const Plan& plan, size_t threads, Reporter& reporter) {
   Search search(rows, plan);
   if(const EntryStore* store = rows.entries()) {
      search.run(*store, threads, reporter);
   }
   return search.finish();
}

}  // namespace pkeet::tables
