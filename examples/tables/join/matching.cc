#include "examples/tables/join/matching.h"

#include "examples/tables/join/pair_writer.h"
#include "examples/tables/kinds/match_key_groups.h"

namespace pkeet::tables {

namespace {

class Matching final {
   public:
      Matching(const Job& job, const std::vector<MatchKey>& keys, const TaggedTable& first, const TaggedTable& second) :
            m_job(job), m_keys(keys), m_first(first), m_second(second) {}

      size_t run(const Comparisons& comparisons, const MatchOptions& options) const {
         const SharedValues values(m_first, m_second, comparisons.partners, options.max_repeats, m_job.threads);
         if(values.outsized().values > 0) {
            m_job.reporter.warn(describe(values.outsized(), SharedValues::usual_repeats) +
                                "; --max-repeats N ignores such values");
         }
         const Choice choice = options.best ? Choice::of_best(values, m_job.threads) : Choice();
         const PairCounts counts = write_pairs(m_job, values, choice, comparisons.line_of_key, options.scores);

         m_first.tally().summarize();
         if(is_join()) {
            m_second.tally().summarize();
         }
         if(values.ignored().values > 0) {
            m_job.reporter.note("ignored: " + describe(values.ignored(), options.max_repeats.value_or(0)));
         }
         for(size_t line = 0; line < comparisons.lines.size(); ++line) {
            m_job.reporter.note("compared " + comparisons.lines[line] + ": " + count_of(counts.by_group[line], "pair"));
         }
         if(is_join() && counts.written + counts.dropped + values.ignored().values == 0) {
            m_job.reporter.warn(
               "no match key matched; check that the columns compared hold the same things, and the order of --on");
         }
         m_job.reporter.note(count_of(counts.written, "pair") +
                             (options.best ? "; --best dropped " + std::to_string(counts.dropped) : ""));
         return m_first.tally().faults() + (is_join() ? m_second.tally().faults() : 0);
      }

   private:
      bool is_join() const { return &m_first != &m_second; }

      std::string describe(const SharedValues::Crowds& crowds, size_t limit) const {
         return count_of(crowds.values, "value") + " that more than " + count_of(limit, "row") +
                " of a table share; the largest group, of " + columns_of(m_keys[crowds.key]) + ", has " +
                count_of(crowds.first_ids, "row") + " of " + m_first.name() + " from line " +
                std::to_string(crowds.line) +
                (is_join() ? " and " + std::to_string(crowds.second_ids) + " of " + m_second.name() : "") +
                ", which is " + count_of(crowds.pairs, "pair");
      }

      const Job& m_job;
      const std::vector<MatchKey>& m_keys;
      const TaggedTable& m_first;
      const TaggedTable& m_second;
};

}  // namespace

size_t match(const Job& job,
             const std::vector<MatchKey>& keys,
             const TaggedTable& first,
             const TaggedTable& second,
             const Comparisons& comparisons,
             const MatchOptions& options) {
   return Matching(job, keys, first, second).run(comparisons, options);
}

}  // namespace pkeet::tables
