#include "examples/tables/csv_writer.h"
#include "examples/tables/ids.h"
#include "examples/tables/normalizer.h"
#include "examples/tables/open_rows.h"
#include "examples/tables/tables.h"

#include <algorithm>
#include <map>

namespace pkeet::tables {

namespace {

using botan_pkeet::PKEET_Error;
using botan_pkeet::PKEET_Matcher;
using botan_pkeet::PKEET_Tag;
using Tags = std::vector<std::optional<PKEET_Tag>>;
using Numbers = std::vector<size_t>;

Numbers sorted_and_distinct(Numbers numbers) {
   std::ranges::sort(numbers);
   numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
   return numbers;
}

/// What is kept of a table while it is matched: its ids and tags.
class TaggedTable final {
   public:
      TaggedTable(const Job& job, EncryptedTable& table, const PKEET_Matcher& matcher) :
            m_tally(table.name(), job.reporter), m_tags(table.keys().size()) {
         const auto read_tag = [&](size_t /*key*/, std::span<const uint8_t> ciphertext) {
            return matcher.tag(ciphertext);
         };
         const auto keep = [&](size_t number, const Record& record, const Tags& tags) {
            m_rows.push_back({number, record.line, m_ids.add(table.clear_cells(record).front(), record.line)});
            for(size_t key = 0; key < tags.size(); ++key) {
               m_tags[key].push_back(tags[key]);
            }
         };
         open_rows<PKEET_Tag>(table, job.threads, m_tally, read_tag, keep);
         refuse_stray_contexts();
         m_ids.warn_of_repeats(table.name(), job.reporter);
      }

      const Tags& tags(size_t key) const { return m_tags[key]; }

      const Ids& ids() const { return m_ids; }

      const Tally& tally() const { return m_tally; }

      /// From positions among the tags to the numbers of their ids, each once.
      Numbers ids_at(Numbers positions) const {
         for(size_t& position : positions) {
            position = m_rows[position].id;
         }
         return sorted_and_distinct(std::move(positions));
      }

   private:
      struct Row {
            size_t number;
            size_t line;
            size_t id;
      };

      void refuse_stray_contexts() {
         std::map<size_t, Refusal> strays;
         for(const Tags& tags : m_tags) {
            for(const botan_pkeet::PKEET_Failure& failure : PKEET_Matcher::group_tags(tags).failures) {
               strays.emplace(failure.position, refusal_for(failure.error));
            }
         }
         for(const auto& [position, refusal] : strays) {
            m_tally.refuse(m_rows[position].number, m_rows[position].line, refusal);
            for(Tags& tags : m_tags) {
               tags[position].reset();
            }
         }
         m_tally.end_refusals();
      }

      Tally m_tally;
      Ids m_ids;
      std::vector<Row> m_rows;
      std::vector<Tags> m_tags;  // By key, then like m_rows.
};

/// The pairs of ids, held as groups: a value that n rows share takes room for n, not for n squared.
class Pairs final {
   public:
      Pairs(const Ids& first, const Ids& second) : m_first(first), m_second(second), m_groups_of(first.size()) {}

      /// Pairs each of the first with each of the second.
      void add(const Numbers& first, Numbers second) {
         for(const size_t id : first) {
            m_groups_of[id].push_back(m_groups.size());
         }
         m_groups.push_back(std::move(second));
      }

      /// Within one table, an id is paired only with later ones. Returns the number of pairs.
      size_t write(const Output& output) const {
         LineWriter writer(output);
         writer.write("id_a,id_b");
         size_t count = 0;
         for(size_t id = 0; id < m_first.size(); ++id) {
            for(const size_t partner : partners_of(id, &m_first == &m_second ? id + 1 : 0)) {
               std::string line;
               append_cell(m_first[id], line);
               line += ',';
               append_cell(m_second[partner], line);
               writer.write(line);
               ++count;
            }
         }
         writer.finish();
         return count;
      }

   private:
      Numbers partners_of(size_t id, size_t least) const {
         Numbers partners;
         for(const size_t group : m_groups_of[id]) {
            partners.insert(partners.end(), std::ranges::lower_bound(m_groups[group], least), m_groups[group].end());
         }
         return sorted_and_distinct(std::move(partners));
      }

      const Ids& m_first;
      const Ids& m_second;
      std::vector<Numbers> m_groups_of;  // By first id.
      std::vector<Numbers> m_groups;     // Of second ids.
};

std::string describe_keys(const EncryptedTable& table) {
   std::string description = table.name() + " has";
   for(const Key& key : table.keys()) {
      description.append(" (").append(kinds_of(key)).append(")");
   }
   return description;
}

/// For each key of the first table, the second's key of the same role.
Numbers pair_keys(const EncryptedTable& first, const EncryptedTable& second) {
   const std::vector<std::string> first_roles = roles_of(first.keys());
   const std::vector<std::string> second_roles = roles_of(second.keys());
   if(!std::is_permutation(first_roles.begin(), first_roles.end(), second_roles.begin(), second_roles.end())) {
      throw TableError("wrong context: the tables were made with different kinds in --on: " + describe_keys(first) +
                       " and " + describe_keys(second));
   }
   Numbers partners;
   for(const std::string& role : first_roles) {
      partners.push_back(static_cast<size_t>(std::ranges::find(second_roles, role) - second_roles.begin()));
   }
   return partners;
}

/// "surname,given" against "given,surname" has the same kinds, so no context catches it, and next to nothing matches.
void warn_of_crossed_columns(const EncryptedTable& first,
                             const EncryptedTable& second,
                             const Numbers& partners,
                             Reporter& reporter) {
   std::vector<std::string> first_names;
   std::vector<std::string> second_names;
   for(size_t key = 0; key < partners.size(); ++key) {
      for(size_t part = 0; part < first.keys()[key].size(); ++part) {
         first_names.push_back(fold_text(first.keys()[key][part].column));
         second_names.push_back(fold_text(second.keys()[partners[key]][part].column));
      }
   }
   for(size_t i = 0; i < first_names.size(); ++i) {
      if(first_names[i] != second_names[i] && std::ranges::count(second_names, first_names[i]) > 0) {
         reporter.warn("'" + first_names[i] + "' of " + first.name() + " is compared with '" + second_names[i] +
                       "' of " + second.name() + "; check the order of the columns in --on");
         return;
      }
   }
}

}  // namespace

size_t join_tables(const Job& job,
                   Input first,
                   Input second,
                   const std::vector<botan_pkeet::PKEET_Trapdoor>& trapdoors) {
   EncryptedTable first_table(std::move(first), job.reading, job.reporter);
   EncryptedTable second_table(std::move(second), job.reading, job.reporter);
   const Numbers partners = pair_keys(first_table, second_table);
   warn_of_crossed_columns(first_table, second_table, partners, job.reporter);

   const PKEET_Matcher matcher(trapdoors);
   const TaggedTable left(job, first_table, matcher);
   const TaggedTable right(job, second_table, matcher);
   Pairs pairs(left.ids(), right.ids());
   try {
      for(size_t key = 0; key < partners.size(); ++key) {
         for(const auto& match : PKEET_Matcher::join_tags(left.tags(key), right.tags(partners[key])).matches) {
            pairs.add(left.ids_at(match.left), right.ids_at(match.right));
         }
      }
   } catch(const PKEET_Error& error) {
      throw TableError(first_table.name() + " and " + second_table.name() + ": " + error.what());
   }

   const size_t count = pairs.write(job.output);
   left.tally().summarize();
   right.tally().summarize();
   job.reporter.note(count_of(count, "pair"));
   return left.tally().refused() + right.tally().refused();
}

size_t find_duplicates(const Job& job, Input input, const std::vector<botan_pkeet::PKEET_Trapdoor>& trapdoors) {
   EncryptedTable table(std::move(input), job.reading, job.reporter);
   const TaggedTable tagged(job, table, PKEET_Matcher(trapdoors));
   Pairs pairs(tagged.ids(), tagged.ids());
   for(size_t key = 0; key < table.keys().size(); ++key) {
      for(const Numbers& group : PKEET_Matcher::group_tags(tagged.tags(key)).groups) {
         if(const Numbers ids = tagged.ids_at(group); ids.size() > 1) {
            pairs.add(ids, ids);
         }
      }
   }

   const size_t count = pairs.write(job.output);
   tagged.tally().summarize();
   job.reporter.note(count_of(count, "pair"));
   return tagged.tally().refused();
}

}  // namespace pkeet::tables
