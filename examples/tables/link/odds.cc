#include "examples/tables/link/odds.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace pkeet::tables {

namespace {

/// A distribution of a column's level.
using Levels = std::array<double, Pattern::levels>;

using Factors = Model::Factors;

constexpr Levels start_levels = {0.05, 0.05, 0.1, 0.8};
constexpr size_t rounds = 50;
constexpr double sure_odds = 100;
constexpr double share_of_twins = 0.01;
constexpr double least_chance = 1e-9;

/// A part is one byte of a sketch.
constexpr double chance_of_looking_equal = 1.0 / 256;

/// The level among strangers.
Levels chance_levels(const ColumnCounts& counts) {
   Levels levels = {};
   for(unsigned equal = 0; equal <= all_parts; ++equal) {
      // That just these parts agree, by inclusion and exclusion.
      double chance = 0;
      for(unsigned parts = 0; parts <= all_parts; ++parts) {
         if((parts & equal) == equal) {
            chance += (std::popcount(parts ^ equal) % 2 == 0 ? 1 : -1) * chance_of(counts, static_cast<PartSet>(parts));
         }
      }
      for(unsigned seen = 0; seen <= all_parts; ++seen) {
         if((seen & equal) == equal) {
            levels.at(static_cast<size_t>(std::popcount(seen))) +=
               std::max(chance, 0.0) * std::pow(chance_of_looking_equal, std::popcount(seen ^ equal)) *
               std::pow(1 - chance_of_looking_equal, std::popcount(seen ^ all_parts));
         }
      }
   }
   for(double& level : levels) {
      level = std::max(level, least_chance);
   }
   return levels;
}

/// From the levels that were seen, and so many imaginary pairs at the starting distribution.
Levels learn(const Factors& seen, double imaginary_pairs) {
   const double total = std::accumulate(seen.begin(), seen.end() - 1, imaginary_pairs);
   Levels levels = {};
   for(size_t level = 0; level < levels.size(); ++level) {
      levels[level] = (seen[level] + imaginary_pairs * start_levels[level]) / total;
   }
   return levels;
}

class Learner final {
   public:
      Learner(const Plan& plan, const std::vector<ColumnCounts>& counts, Population population) :
            m_model{std::vector<Model::Column>(counts.size()), {}, population.possible_pairs} {
         for(size_t column = 0; column < counts.size(); ++column) {
            m_columns.push_back({plan.columns[column].role, plan.columns[column].form.kind == Kind::Date,
                                 chance_levels(counts[column])});
            set(column, start_levels, start_levels);
            m_has_address = m_has_address || m_columns.back().role == Role::Address;
         }
         m_model.sizes = {0.4 * population.rows, m_has_address ? 0.1 * population.rows : 0, 0.5 * population.rows};
      }

      const Model& model() const { return m_model; }

      // Textbook EM would learn m from the shares too. With few true pairs, that drifts to the households.
      void refine(std::span<const PatternCount> patterns) {
         Classes sizes = {1, m_has_address ? 0.25 : 0, 1};
         std::vector<Factors> of_sure_pairs(m_columns.size());
         std::vector<Factors> of_kin(m_columns.size());
         for(const auto& [pattern, pairs] : patterns) {
            const Classes weights = m_model.weigh(pattern);
            const double scale = pairs / (weights.stayed + weights.moved + weights.kin + m_model.possible_pairs);
            sizes = {sizes.stayed + weights.stayed * scale, sizes.moved + weights.moved * scale,
                     sizes.kin + weights.kin * scale};
            for(size_t column = 0; column < m_columns.size(); ++column) {
               const size_t level = pattern.level(column);
               of_kin[column][level] += weights.kin * scale;
               of_sure_pairs[column][level] += is_sure_without(column, level, weights) ? pairs : 0;
            }
         }
         m_model.sizes = sizes;
         for(size_t column = 0; column < m_columns.size(); ++column) {
            set(column, learn(of_sure_pairs[column], 100), learn(of_kin[column], 10));
         }
      }

   private:
      struct Column {
            Role role;
            bool is_date;
            Levels u;
      };

      /// From the distributions m, for one person, and h, for two of one household.
      void set(size_t column, const Levels& m, const Levels& h) {
         const auto& [role, is_date, u] = m_columns[column];
         auto& [same, moved, kin] = m_model.columns[column];
         for(size_t level = 0; level < u.size(); ++level) {
            same[level] = m[level] / u[level];
            const double twins = is_date ? share_of_twins : 0;
            kin[level] = role == Role::Personal ? 1 - twins + twins * same[level] : h[level] / u[level];
            moved[level] = role == Role::Address ? 1 : same[level];
         }
         same.back() = moved.back() = kin.back() = 1;
      }

      /// A pair that has moved says nothing of how an address is mistyped, so for an address it counts against.
      bool is_sure_without(size_t column, size_t level, const Classes& weights) const {
         const Model::Column& factors = m_model.columns[column];
         const bool is_address = m_columns[column].role == Role::Address;
         const double against =
            weights.kin / factors.kin[level] + m_model.possible_pairs + (is_address ? weights.moved : 0);
         return weights.stayed + (is_address ? 0 : weights.moved) > sure_odds * against * factors.same[level];
      }

      Model m_model;
      bool m_has_address = false;
      std::vector<Column> m_columns;
};

}  // namespace

Classes Model::weigh(Pattern pattern) const {
   Classes weights = sizes;
   for(size_t place = 0; place < columns.size(); ++place) {
      const Column& column = columns[place];
      const size_t level = pattern.level(place);
      weights = {weights.stayed * column.same[level], weights.moved * column.moved[level],
                 weights.kin * column.kin[level]};
   }
   return weights;
}

double Model::odds(Pattern pattern) const {
   const Classes weights = weigh(pattern);
   return (weights.stayed + weights.moved) / (weights.kin + possible_pairs);
}

Model learn_model(const Plan& plan,
                  const std::vector<ColumnCounts>& counts,
                  std::span<const PatternCount> patterns,
                  Population population) {
   Learner learner(plan, counts, population);
   for(size_t round = 0; round < rounds; ++round) {
      learner.refine(patterns);
   }
   return learner.model();
}

}  // namespace pkeet::tables
