#include "examples/tables/link/key_check.h"

#include "examples/tables/link/disjoint_sets.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <random>
#include <utility>

namespace pkeet::tables {

namespace {

/// How many strangers may share the key's value of each person.
constexpr double most_strangers = 2;
constexpr double most_strangers_if_loose = 32;

/// Fewer pairs than this may be chance.
constexpr size_t least_pairs_of_strangers = 5;

/// A small table is judged as if it had grown to so many.
constexpr double least_people = 10'000;

/// How many others each person may be chained to, on average.
constexpr uint64_t most_chained = 10;

/// The tester needs the pairs of a prison, to learn that it is not a person.
constexpr size_t spared_chains = 3;

/// Gives rows a hash of their value of a key. It is a sum, as in a sketch, where the two names may change places.
class KeyHash final {
   public:
      KeyHash(const Plan& plan, const PlanKey& key) {
         std::array<uint64_t, max_plan_columns* parts_of_a_value> factors = {};
         std::ranges::generate(factors, std::mt19937_64());
         for(size_t column = 0; column < plan.columns.size(); ++column) {
            for(size_t part = 0; part < parts_of_a_value; ++part) {
               if((key.at(column) >> part & 1) != 0) {
                  m_terms.push_back({column, part, factors.at(plan.digest_column(column) * parts_of_a_value + part)});
               }
            }
         }
      }

      /// 0 if the row has no value.
      uint64_t operator()(HashedRow row) const {
         uint64_t sum = 0;
         for(const auto& [column, part, factor] : m_terms) {
            if(row[column].is_missing()) {
               return 0;
            }
            sum += row[column].parts[part] * factor;
         }
         return sum;
      }

   private:
      struct Term {
            size_t column;
            size_t part;
            uint64_t factor;
      };

      std::vector<Term> m_terms;
};

std::vector<Repeat> find_sharing(const HashedRows& people, const KeyHash& hash) {
   std::vector<uint64_t> values(people.size());
   for(Ordinal row = 0; row < people.size(); ++row) {
      values[row] = hash(people[row]);
   }
   return find_repeats(values);
}

bool are_strangers(HashedRow first, HashedRow second, std::span<const size_t> telling) {
   const auto is_alike = [&](size_t column) {
      return !first[column].is_missing() && !second[column].is_missing() && are_alike(first[column], second[column]);
   };
   return std::ranges::count_if(telling, is_alike) <= 1;
}

bool shows_strangers(const CheckedPeople& people, std::span<const Repeat> sharing, bool is_loose) {
   size_t pairs = 0;
   for(const Repeat& repeat : sharing) {
      meet_neighbours(sharing, repeat, [&](Ordinal first, Ordinal second) {
         pairs += are_strangers(people.sampled[first], people.sampled[second], people.telling_columns) ? 1U : 0U;
         return true;
      });
   }
   const double sampled = people.sampled.size();
   return pairs >= least_pairs_of_strangers &&
          2 * static_cast<double>(pairs) / (sampled * sampled) * std::max(people.in_all, least_people) >
             (is_loose ? most_strangers_if_loose : most_strangers);
}

/// The people whom the tester can show to have one value in a column, by going from candidate to candidate.
class Chains final {
   public:
      Chains(const HashedRows& people, size_t column) :
            m_people(&people), m_column(column), m_sets(people.size()), m_sizes(people.size()) {
         for(Ordinal row = 0; row < people.size(); ++row) {
            m_sizes[row] = people[row][column].is_missing() ? 0 : 1;
            m_filled += m_sizes[row];
         }
      }

      const HashedRows& people() const { return *m_people; }

      /// With those who share the value of another key.
      void extend(std::span<const Repeat> sharing) {
         std::vector<Ordinal> firsts(sharing.size());
         std::vector<uint64_t> values(sharing.size());
         for(Ordinal place = 0; place < sharing.size(); ++place) {
            const auto [row, earlier] = sharing[place];
            firsts[place] = earlier == Repeat::first ? place : firsts[earlier];
            const uint32_t value = people()[row][m_column].whole;
            values[place] = value == 0 ? 0 : uint64_t{firsts[place]} << 32 | value;
         }
         const std::vector<Repeat> equal = find_repeats(values);
         for(const auto [place, earlier] : equal) {
            if(earlier != Repeat::first) {
               unite(sharing[equal[earlier].row].row, sharing[place].row);
            }
         }
      }

      bool are_too_long() const {
         uint64_t pairs = m_ordered_pairs;
         if(pairs > most_chained * m_filled) {
            std::array<Ordinal, spared_chains> largest = {};
            std::ranges::partial_sort_copy(m_sizes, largest, std::greater());
            for(const uint64_t size : largest) {
               pairs -= size * (size - 1);
            }
         }
         return pairs > most_chained * m_filled;
      }

   private:
      void unite(Ordinal first, Ordinal second) {
         const Ordinal kept = m_sets.root_of(first);
         if(const Ordinal absorbed = m_sets.root_of(second); absorbed != kept) {
            m_ordered_pairs += uint64_t{2} * m_sizes[kept] * m_sizes[absorbed];
            m_sizes[kept] += std::exchange(m_sizes[absorbed], 0);
            m_sets.unite(kept, absorbed);
         }
      }

      const HashedRows* m_people;
      size_t m_column;
      DisjointSets m_sets;
      std::vector<Ordinal> m_sizes;  // By root.
      uint64_t m_filled = 0;
      uint64_t m_ordered_pairs = 0;
};

}  // namespace

std::vector<Exposure> check_keys(const Plan& plan, const CheckedPeople& people, bool is_loose) {
   std::vector<Chains> chains;
   // A sample of values misses a column's very large groups, and a random sample its small ones.
   for(size_t place = 0; place < people.telling_columns.size() && !is_loose; ++place) {
      chains.emplace_back(people.sampled, people.telling_columns[place]);
      if(!people.by_value.empty()) {
         chains.emplace_back(people.by_value[place], people.telling_columns[place]);
      }
   }

   std::vector<Chains> longer;
   const auto check = [&](const PlanKey& key) {
      const KeyHash hash(plan, key);
      const std::vector<Repeat> sharing = find_sharing(people.sampled, hash);
      if(shows_strangers(people, sharing, is_loose)) {
         return Exposure::Strangers;
      }
      longer = chains;
      for(Chains& of_column : longer) {
         const HashedRows& among = of_column.people();
         &among == &people.sampled ? of_column.extend(sharing) : of_column.extend(find_sharing(among, hash));
         if(of_column.are_too_long()) {
            return Exposure::Chains;
         }
      }
      chains.swap(longer);
      return Exposure::None;
   };
   std::vector<Exposure> exposures;
   exposures.reserve(plan.keys.size());
   for(const PlanKey& key : plan.keys) {
      exposures.push_back(check(key));
   }
   return exposures;
}

}  // namespace pkeet::tables
