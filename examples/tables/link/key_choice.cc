#include "examples/tables/link/key_choice.h"

#include "examples/tables/csv/io.h"
#include "examples/tables/link/sketch_shape.h"

#include <algorithm>
#include <bitset>

namespace pkeet::tables {

namespace {

constexpr size_t max_columns_of_a_key = 4;

constexpr size_t usual_keys_of_first_version = 16;
constexpr size_t most_usual_keys = 32;
constexpr size_t usual_sketch_size = 800;

/// How the planner trades the true pairs that a key finds against the strangers that it shows.
struct Terms {
      /// A key has no part that it could lose and still be this many times rarer than it must be.
      double slack;

      /// The gain of a key that is barely rare enough is divided by one more than this.
      double price;
};

constexpr Terms first_terms = {1, 0};
constexpr Terms second_terms = {16, 2};

struct RareKey {
      PlanKey parts;
      double chance;
};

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

/// Finds every set of parts that is rare enough, and has no part to spare.
class RareKeys final {
   public:
      RareKeys(std::span<const ColumnCounts> counts, double max_chance, double slack) :
            m_max_chance(max_chance), m_ample_chance(max_chance / slack), m_chances(counts.size()) {
         for(size_t column = 0; column < counts.size(); ++column) {
            for(PartSet parts = 0; parts <= all_parts; ++parts) {
               m_chances[column].at(parts) = chance_of(counts[column], parts);
            }
         }
         extend({}, 0, 0, 1);
      }

      std::vector<RareKey> take() { return std::move(m_keys); }

   private:
      void extend(PlanKey key, size_t first_column, size_t columns, double chance) {
         if(chance <= m_max_chance && !has_spare_part(key, chance)) {
            m_keys.push_back({key, chance});
         }
         if(chance <= m_ample_chance) {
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
               if(fewer != key.at(column) &&
                  chance / chances.at(key.at(column)) * chances.at(fewer) <= m_ample_chance) {
                  return true;
               }
            }
         }
         return false;
      }

      double m_max_chance;
      double m_ample_chance;
      std::vector<std::array<double, all_parts + 1>> m_chances;
      std::vector<RareKey> m_keys;
};

Pairs found_among(Pairs pairs, const PlanKey& key, const Survivors& survivors) {
   for(size_t column = 0; column < survivors.size(); ++column) {
      if(key.at(column) != 0) {
         pairs &= survivors[column].at(key.at(column));
      }
   }
   return pairs;
}

/// Then it would find nothing that the identifier's own key does not.
bool has_whole_identifier(const PlanKey& key, const Plan& plan) {
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      if(plan.columns[column].role == Role::Identifier && key.at(column) == all_parts) {
         return true;
      }
   }
   return false;
}

std::vector<PlanKey> keys_of_identifiers(const Plan& plan) {
   std::vector<PlanKey> keys;
   for(size_t column = 0; column < plan.columns.size(); ++column) {
      if(plan.columns[column].role == Role::Identifier) {
         keys.emplace_back().at(column) = all_parts;
      }
   }
   return keys;
}

}  // namespace

size_t usual_key_count(const Plan& plan) {
   if(plan.version == PlanVersion::First) {
      return usual_keys_of_first_version;
   }
   const SketchShape shape = SketchShape::of(plan);
   return std::min(most_usual_keys, (usual_sketch_size - shape.start_of(0)) / shape.entry_size());
}

std::vector<PlanKey> choose_keys(const Plan& plan,
                                 std::span<const ColumnCounts> counts,
                                 const RowSample& sample,
                                 size_t all_rows,
                                 size_t count) {
   std::vector<PlanKey> keys = keys_of_identifiers(plan);
   if(keys.size() > count) {
      throw TableError("--keys: each identifier needs a key of its own");
   }
   const Terms terms = plan.version == PlanVersion::First ? first_terms : second_terms;
   const double max_chance = 1 / (plan.rarity * static_cast<double>(all_rows));
   std::vector<RareKey> rare = RareKeys(counts, max_chance, terms.slack).take();
   std::erase_if(rare, [&](const RareKey& key) { return has_whole_identifier(key.parts, plan); });
   const Survivors survivors = imagine_pairs(plan, sample);

   // The others must also serve the tables that lack an identifier, so its pairs do not count as found.
   Pairs unfound = ~Pairs();
   const auto gain_of = [&](const RareKey& key) {
      return static_cast<double>(found_among(unfound, key.parts, survivors).count()) /
             (1 + terms.price * key.chance / max_chance);
   };

   // What a key would add only falls, so most need not be counted again.
   std::vector<double> gains(rare.size(), imaginary_pairs);
   while(keys.size() < count) {
      size_t best = 0;
      double best_gain = 0;
      for(size_t key = 0; key < rare.size(); ++key) {
         if(gains[key] > best_gain && (gains[key] = gain_of(rare[key])) > best_gain) {
            best = key;
            best_gain = gains[key];
         }
      }
      if(best_gain == 0) {
         break;
      }
      keys.push_back(rare[best].parts);
      unfound ^= found_among(unfound, rare[best].parts, survivors);
   }
   if(keys.empty()) {
      throw TableError("these columns cannot tell " + count_of(all_rows, "row") +
                       " apart: no combination of them is rare enough; give more columns, or more varied ones");
   }
   return keys;
}

}  // namespace pkeet::tables
