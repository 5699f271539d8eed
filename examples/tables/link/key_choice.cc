#include "examples/tables/link/key_choice.h"

#include "examples/tables/csv/io.h"

#include <algorithm>
#include <bitset>
#include <cmath>

namespace pkeet::tables {

namespace {

constexpr size_t max_columns_of_a_key = 4;

// What becomes of a person between two tables.
constexpr double chance_of_move = 0.1;
constexpr double chance_of_other_value = 0.2;
constexpr double chance_of_typo = 0.25;

constexpr size_t imaginary_pairs = 8192;
using Pairs = std::bitset<imaginary_pairs>;

/// For each column and set of its parts, the imaginary true pairs that agree on it.
using Survivors = std::vector<std::array<Pairs, all_parts + 1>>;

Survivors imagine_pairs(const Plan& plan, const RowSample& sample) {
   // The standard fixes this generator's output, but not that of its distributions.
   std::mt19937_64 random;
   const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };

   Survivors survivors(plan.columns.size());
   for(size_t pair = 0; pair < imaginary_pairs; ++pair) {
      const bool has_moved = uniform() < chance_of_move;
      for(size_t column = 0; column < plan.columns.size(); ++column) {
         const double filled = static_cast<double>(sample.rows_with(column)) / static_cast<double>(sample.rows());
         const double fate = uniform();
         const bool is_missing = uniform() >= filled * filled;
         const unsigned mistyped = 1U << random() % parts_of_a_value;
         unsigned kept = fate < chance_of_other_value + chance_of_typo ? all_parts & ~mistyped : all_parts;
         if(fate < chance_of_other_value || is_missing || (has_moved && plan.columns[column].role == Role::Address)) {
            kept = 0;
         }
         for(unsigned parts = 0; parts <= all_parts; ++parts) {
            survivors[column].at(parts)[pair] = (parts & ~kept) == 0;
         }
      }
   }
   return survivors;
}

/// Finds every set of parts that is rare enough, and would not be with one part fewer.
class RareKeys final {
   public:
      RareKeys(const std::vector<ColumnCounts>& counts, double max_chance) :
            m_max_chance(max_chance), m_chances(counts.size()) {
         for(size_t column = 0; column < counts.size(); ++column) {
            for(PartSet parts = 0; parts <= all_parts; ++parts) {
               m_chances[column].at(parts) = chance_of(counts[column], parts);
            }
         }
         extend({}, 0, 0, 1);
      }

      std::vector<PlanKey> take() { return std::move(m_keys); }

   private:
      void extend(PlanKey key, size_t first_column, size_t columns, double chance) {
         if(chance <= m_max_chance) {
            if(!has_spare_part(key, chance)) {
               m_keys.push_back(key);
            }
            return;
         }
         for(size_t column = first_column; column < m_chances.size() && columns < max_columns_of_a_key; ++column) {
            for(PartSet parts = 1; parts <= all_parts; ++parts) {
               key.at(column) = parts;
               extend(key, column + 1, columns + 1, chance * m_chances[column].at(parts));
            }
            key.at(column) = 0;
         }
      }

      bool has_spare_part(const PlanKey& key, double chance) const {
         for(size_t column = 0; column < m_chances.size(); ++column) {
            for(size_t part = 0; part < parts_of_a_value; ++part) {
               const size_t fewer = key.at(column) & ~(1U << part);
               const auto& chances = m_chances[column];
               if(fewer != key.at(column) && chance / chances.at(key.at(column)) * chances.at(fewer) <= m_max_chance) {
                  return true;
               }
            }
         }
         return false;
      }

      double m_max_chance;
      std::vector<std::array<double, all_parts + 1>> m_chances;
      std::vector<PlanKey> m_keys;
};

Pairs found_among(Pairs pairs, const PlanKey& key, const Survivors& survivors) {
   for(size_t column = 0; column < survivors.size(); ++column) {
      if(key.at(column) != 0) {
         pairs &= survivors[column].at(key.at(column));
      }
   }
   return pairs;
}

}  // namespace

std::vector<PlanKey> choose_keys(const Plan& plan, const RowSample& sample, size_t all_rows, size_t count) {
   const std::vector<PlanKey> rare = RareKeys(sample.count(), 1 / (plan.rarity * static_cast<double>(all_rows))).take();
   const Survivors survivors = imagine_pairs(plan, sample);

   // What a key would add only falls, so most need not be counted again.
   std::vector<size_t> gains(rare.size(), imaginary_pairs);
   std::vector<PlanKey> keys;
   for(Pairs unfound = ~Pairs(); keys.size() < count;) {
      size_t best = 0;
      size_t best_gain = 0;
      for(size_t key = 0; key < rare.size(); ++key) {
         if(gains[key] > best_gain && (gains[key] = found_among(unfound, rare[key], survivors).count()) > best_gain) {
            best = key;
            best_gain = gains[key];
         }
      }
      if(best_gain == 0) {
         break;
      }
      keys.push_back(rare[best]);
      unfound ^= found_among(unfound, rare[best], survivors);
   }
   if(keys.empty()) {
      throw TableError("these columns cannot tell " + count_of(all_rows, "row") +
                       " apart: no combination of them is rare enough; give more columns, or more varied ones");
   }
   return keys;
}

void check_fit(const Plan& plan,
               const RowSample& sample,
               const std::vector<ColumnCounts>& counts,
               const std::string& file) {
   if(sample.rows() < least_rows_for_chances) {
      return;
   }
   for(const PlanKey& key : plan.keys) {
      // A row that lacks one of the key's columns has no value to share.
      size_t rows = sample.rows();
      for(size_t column = 0; column < counts.size(); ++column) {
         rows = key.at(column) != 0 ? std::min(rows, sample.rows_with(column)) : rows;
      }
      const double excess = chance_of(counts, key) * static_cast<double>(rows) * plan.rarity;
      if(excess > 2) {
         throw TableError(file + ": the plan does not fit this table: its key '" + name_of(key, plan) + "' is " +
                          std::to_string(std::llround(excess)) +
                          " times as common as the plan allows, which would show the tester too much; either the plan "
                          "was made for a smaller table (see 'pkeet plan --rows'), or one of those columns has a "
                          "filler (see --missing-in)");
      }
   }
}

}  // namespace pkeet::tables
