#include "examples/tables/link/survey.h"

namespace pkeet::tables {

namespace {

/// Where each person seems to have more rows than this, the plan's columns may rather be too coarse to part them.
constexpr size_t most_rows_of_a_person = 10;

/// A smaller batch may well be all of one patient or one family, and nothing in it shows who is a stranger.
constexpr size_t least_rows_to_check = 100;

/// With no more in a full sample, a table has about one row of each person already.
constexpr size_t negligible_recurrences = 10;

std::string explain(Exposure exposure) {
   return exposure == Exposure::Strangers ? "strangers often share its value"
                                          : "it would let the tester chain together too many people with one value";
}

}  // namespace

Survey::Survey(const Plan& plan, bool is_loose) : m_plan(plan), m_is_loose(is_loose), m_sample(plan.columns.size()) {
   if(plan.version != PlanVersion::First) {
      m_census.emplace(plan);
   }
}

void Survey::add(const RowParts& row) {
   const HashedRow hashes = std::span(row.hashes).first(m_plan.columns.size());
   for(size_t column = 0; m_sample.rows() == max_sampled_rows && !m_is_loose && column < hashes.size(); ++column) {
      m_by_value.emplace_back(m_sample.kept(), column);
   }
   m_sample.add(hashes);
   for(ValueSample& sample : m_by_value) {
      sample.add(hashes);
   }
   if(m_census) {
      m_census->add(row);
   }
}

BatchTraits Survey::finish(size_t earlier_rows, const std::string& file, Reporter& reporter) {
   const HashedRows& sampled = m_sample.kept();
   const std::vector<size_t> telling = telling_columns(sampled);
   const std::vector<Recurrence> recurrences = find_recurrences(sampled, telling);

   BatchTraits traits;
   if(sampled.size() >= least_rows_to_check) {
      traits.left_out = unsafe_keys(people_to_check(telling, recurrences, earlier_rows), file, reporter);
   }
   const HashedRows counted = thinned(sampled, recurrences, Recurrence::Likely);
   traits.counts.by_parts = count_by_parts(counted);
   if(m_census) {
      traits.common = m_census->finish();
      traits.counts.by_rarity = count_by_rarity(counted, traits.common);
   }
   return traits;
}

// The check must not take relatives for one person, since it would then miss what their rows show.
CheckedPeople Survey::people_to_check(const std::vector<size_t>& telling,
                                      std::span<const Recurrence> recurrences,
                                      size_t earlier_rows) {
   CheckedPeople people = {thinned(m_sample.kept(), recurrences, Recurrence::Sure), 0, telling};
   people.in_all = static_cast<double>(earlier_rows + m_sample.rows()) * people.sampled.size() / m_sample.kept().size();
   const bool needs_thinning = m_sample.kept().size() - people.sampled.size() > negligible_recurrences;
   for(size_t place = 0; place < telling.size() && !m_by_value.empty(); ++place) {
      HashedRows rows = m_by_value[telling[place]].take();
      if(needs_thinning) {
         const std::vector<Recurrence> among_them = find_recurrences(rows, telling);
         rows = thinned(std::move(rows), among_them, Recurrence::Sure);
      }
      people.by_value.push_back(std::move(rows));
   }
   return people;
}

KeySet Survey::unsafe_keys(const CheckedPeople& people, const std::string& file, Reporter& reporter) const {
   if(!m_is_loose && people.sampled.size() * most_rows_of_a_person < m_sample.kept().size()) {
      throw TableError(file +
                       ": the plan cannot be checked: by its columns, the table has over ten rows of each person; if "
                       "that is true, give --loose");
   }
   const std::vector<Exposure> exposures = check_keys(m_plan, people, m_is_loose);
   KeySet unsafe;
   std::vector<std::string> reasons;
   for(size_t key = 0; key < exposures.size(); ++key) {
      if(exposures[key] != Exposure::None) {
         unsafe.set(key);
         reasons.push_back("'" + name_of(m_plan.keys[key], m_plan) + "', since " + explain(exposures[key]));
      }
   }
   if(3 * unsafe.count() > exposures.size()) {
      throw TableError(file + ": the plan does not fit this table: " + std::to_string(unsafe.count()) + " of its " +
                       count_of(exposures.size(), "key") + " would show the tester too much, such as " +
                       reasons.front() +
                       "; the plan may be for a smaller table (see 'pkeet plan --rows'), or a column may have a filler "
                       "(see --missing-in)" +
                       (m_is_loose ? "" : "; --loose accepts more"));
   }
   for(const std::string& reason : reasons) {
      reporter.warn(std::string(file).append(": these rows leave out the key ").append(reason));
   }
   return unsafe;
}

}  // namespace pkeet::tables
