#include "examples/tables/link/odds.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace pkeet::tables {

namespace {

/// A distribution of a column's level.
using Levels = std::array<double, levels>;

/// Pairs by level, and then those with a missing value.
using Seen = std::array<double, levels + 1>;

/// For one person, before anything is learnt. The versions cut their values differently.
constexpr Levels first_start_levels = {0.05, 0.05, 0.1, 0.8};
constexpr Levels second_start_levels = {0.04, 0.04, 0.17, 0.75};

constexpr size_t most_rounds = 50;
constexpr double least_change = 1e-4;

/// A column's typos are learnt from the pairs that have these odds without it. Without a date of birth, often only the
/// given name parts a person from a relative, and that gives no high odds.
constexpr double sure_odds = 100;
constexpr double sure_odds_without_birth = 30;

/// The pairs of a household that share a birthday. An identifier can overrule a higher guess, and nothing else can.
constexpr double share_of_twins = 0.01;
constexpr double share_of_twins_with_identifier = 0.1;

/// Without an address or a birthday only the names are left, and groups that lack birthdays often have few names.
constexpr double doubt_of_move_without_birthday = 200;

/// Two rows with unrelated identifiers are so much likelier to be namesakes than one person, until the address speaks.
constexpr double odds_of_namesakes = 2;

/// From the levels that were seen, and so many imaginary pairs with the guessed distribution.
Levels learn(const Seen& seen, double imaginary_pairs, const Levels& guess) {
   const double total = std::accumulate(seen.begin(), seen.end() - 1, imaginary_pairs);
   Levels learnt = {};
   for(size_t level = 0; level < levels; ++level) {
      learnt[level] = (seen[level] + imaginary_pairs * guess[level]) / total;
   }
   return learnt;
}

Factors factors_of(const Levels& distribution, const Factors& among_strangers) {
   Factors factors = {};
   for(size_t likeness = 0; likeness < likenesses; ++likeness) {
      const size_t level = level_of(static_cast<Likeness>(likeness));
      factors[likeness] = level == levels ? 1 : distribution[level] / among_strangers[likeness];
   }
   return factors;
}

bool is_birth(const PlanColumn& column) {
   return column.form.kind == Kind::Date || column.form.kind == Kind::Year;
}

bool is_near(double a, double b) {
   return std::abs(a - b) <= least_change * a;
}

bool is_near(const Model& a, const Model& b) {
   const auto are_near = [](const Factors& x, const Factors& y) {
      return std::ranges::equal(x, y, [](double one, double other) { return is_near(one, other); });
   };
   return is_near(a.sizes.stayed, b.sizes.stayed) && is_near(a.sizes.moved, b.sizes.moved) &&
          is_near(a.sizes.kin, b.sizes.kin) &&
          std::ranges::equal(a.columns, b.columns, [&](const Model::Column& x, const Model::Column& y) {
             return are_near(x.stayed, y.stayed) && are_near(x.moved, y.moved) && are_near(x.kin, y.kin);
          });
}

class Learner final {
   public:
      Learner(const Plan& plan, const Counts& counts, Population population) :
            m_plan(plan),
            m_chances(chances_among_strangers(plan, counts)),
            m_start(plan.version == PlanVersion::First ? first_start_levels : second_start_levels),
            m_has_address(has(Role::Address)),
            m_share_of_twins(has(Role::Identifier) ? share_of_twins_with_identifier : share_of_twins),
            m_population(population) {}

      Model first_guess() const {
         const double rows = m_population.rows;
         return model_from(std::vector<Lessons>(m_chances.size()),
                           {0.4 * rows, m_has_address ? 0.1 * rows : 0, 0.5 * rows, m_population.possible_pairs});
      }

      // Textbook EM would learn a person's typos from the shares too. With few true pairs, that drifts to the
      // households.
      Model refined(const Model& model, std::span<const PatternCount> patterns) const {
         Classes sizes = {1, m_has_address ? 0.25 : 0, 1, m_population.possible_pairs};
         std::vector<Lessons> lessons(m_chances.size());
         for(const auto& [pattern, pairs] : patterns) {
            const Classes weights = model.weigh(pattern);
            const double scale = pairs / (weights.stayed + weights.moved + weights.kin + weights.strangers);
            sizes.stayed += weights.stayed * scale;
            sizes.moved += weights.moved * scale;
            sizes.kin += weights.kin * scale;
            for(size_t column = 0; column < lessons.size(); ++column) {
               const size_t level = level_of(pattern[column]);
               lessons[column].of_kin[level] += weights.kin * scale;
               if(is_sure_without(column, model, pattern, weights)) {
                  // Relatives with one name are among them, and would pass for a rate of wholly wrong dates.
                  const double one_person = weights.stayed + weights.moved;
                  const double sure = is_birth(m_plan.columns[column]) ? one_person * scale : pairs;
                  lessons[column].of_sure[level] += sure;
                  lessons[column].of_sure_movers[level] += sure * weights.moved / one_person;
               }
            }
         }
         return model_from(lessons, sizes);
      }

   private:
      /// What the pairs show of one column.
      struct Lessons {
            Seen of_sure = {};
            Seen of_sure_movers = {};
            Seen of_kin = {};
      };

      bool has(Role role) const { return std::ranges::count(m_plan.columns, role, &PlanColumn::role) > 0; }

      /// A pair that has moved says nothing of how an address is mistyped, so for an address it counts against.
      bool is_sure_without(size_t place, const Model& model, Pattern pattern, const Classes& weights) const {
         const Model::Column& column = model.columns[place];
         const auto likeness = static_cast<size_t>(pattern[place]);
         const double stayed = weights.stayed / column.stayed[likeness];
         const double kin = weights.kin / column.kin[likeness];
         if(column.is_address) {
            return stayed > sure_odds * (weights.moved + kin + m_population.possible_pairs);
         }
         const double least_odds = is_birth(m_plan.columns[place]) ? sure_odds_without_birth : sure_odds;
         return stayed + weights.moved / column.moved[likeness] > least_odds * (kin + weights.strangers);
      }

      Model model_from(std::span<const Lessons> lessons, const Classes& sizes) const {
         Model model = {std::vector<Model::Column>(lessons.size()), sizes};
         for(size_t column = 0; column < lessons.size(); ++column) {
            model.columns[column] = column_from(lessons[column], m_plan.columns[column], m_chances[column]);
         }
         return model;
      }

      Model::Column column_from(const Lessons& lessons, const PlanColumn& planned, const Factors& chances) const {
         const Levels of_one_person = learn(lessons.of_sure, 100, m_start);
         Model::Column column = {planned.role == Role::Address, factors_of(of_one_person, chances)};
         if(column.is_address) {
            column.moved.fill(1);
         } else {
            // People who marry change their surname as they move.
            const bool may_change = planned.role == Role::Family;
            column.moved =
               may_change ? factors_of(learn(lessons.of_sure_movers, 20, of_one_person), chances) : column.stayed;
         }
         if(planned.is_shared_by_households()) {
            column.kin = factors_of(learn(lessons.of_kin, 10, m_start), chances);
         } else {
            const double twins = is_birth(planned) ? m_share_of_twins : 0;
            std::ranges::transform(column.stayed, column.kin.begin(),
                                   [&](double same) { return 1 - twins + twins * same; });
         }
         return column;
      }

      const Plan& m_plan;
      std::vector<Factors> m_chances;
      Levels m_start;
      bool m_has_address;
      double m_share_of_twins;
      Population m_population;
};

}  // namespace

Classes Model::weigh(Pattern pattern) const {
   Classes weights = sizes;
   double whole_address = 1;
   double best_of_address = 1;
   bool has_common = false;
   bool has_rare = false;
   for(size_t place = 0; place < columns.size(); ++place) {
      const Column& column = columns[place];
      const auto likeness = static_cast<size_t>(pattern[place]);
      weights.stayed *= column.stayed[likeness];
      weights.moved *= column.moved[likeness];
      weights.kin *= column.kin[likeness];
      if(column.is_address) {
         whole_address *= column.stayed[likeness];
         best_of_address = std::max(best_of_address, column.stayed[likeness]);
         has_common |= pattern[place] == Likeness::Common;
         has_rare |= pattern[place] == Likeness::Rare;
      }
   }
   // Strangers in one prison agree on all of its address at once, so that counts as one column.
   if(has_common && !has_rare) {
      weights.strangers *= std::max(whole_address / best_of_address, 1.0);
   }
   if(pattern.has_unrelated_identifiers()) {
      weights.strangers += odds_of_namesakes * (weights.stayed / whole_address + weights.moved);
   }
   return weights;
}

double Model::odds(Pattern pattern) const {
   const Classes weights = weigh(pattern);
   const double moved = weights.moved / (pattern.lacks_birthday() ? doubt_of_move_without_birthday : 1);
   return (weights.stayed + moved) / (weights.kin + weights.strangers);
}

Model learn_model(const Plan& plan,
                  const Counts& counts,
                  std::span<const PatternCount> patterns,
                  Population population) {
   const Learner learner(plan, counts, population);
   Model model = learner.first_guess();
   for(size_t round = 0; round < most_rounds; ++round) {
      const Model earlier = std::exchange(model, learner.refined(model, patterns));
      if(is_near(earlier, model)) {
         break;
      }
   }
   return model;
}

}  // namespace pkeet::tables
