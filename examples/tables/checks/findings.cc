#include "examples/tables/checks/findings.h"

#include "examples/tables/kinds/match_key_groups.h"

#include "absl/strings/str_join.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

constexpr size_t max_lines_listed = 10;
constexpr size_t max_messages_of_a_kind = 3;

/// For all match keys together.
constexpr size_t frequency_slots = size_t{1} << 18;
constexpr size_t max_frequency_slots_of_one = size_t{1} << 15;

/// A value that is sometimes real counts as a filler if one row in so many has it.
constexpr size_t possible_filler_rarity = 500;

/// In a handful of rows, a column may be empty by chance.
constexpr size_t least_rows_for_empty_column = 5;

std::string explain(Doubt doubt, const std::string& column) {
   switch(doubt) {
      case Doubt::Filler:
      case Doubt::PossibleFiller:
         return "a filler, which stands for no value but matches its like; list such values in --missing-in '" +
                column + "=MARKER,...'";
      case Doubt::DroppedFiller:
         return "a filler, which stands for no value and so matches nothing; list such values in --missing-in '" +
                column + "=MARKER,...'";
      case Doubt::Escaped:
         return "a backslash seems to escape a quote; if so, give --backslashes";
      case Doubt::DateAsText:
         return "dates are compared as they are written, so another spelling will not match; give the kind 'date', as "
                "in '" +
                column + ":date'";
      case Doubt::Spreadsheet:
         return "a spreadsheet seems to have rewritten the value, with decimals, an exponent or a formula around it; "
                "export the column as text (the kind 'code' sees through a formula)";
      case Doubt::Garbled:
         return "the text seems garbled by an earlier conversion; export the table again as UTF-8, without HTML's "
                "entities";
      case Doubt::DroppedLetters:
         return "letters were dropped, so different values may match; the kind 'code' keeps them";
      case Doubt::DroppedMask:
         return "a sign like * was dropped; if it hides a character, the value may match another's, so empty the cell";
      case Doubt::Utc:
         return "the time is in UTC, so the date may be a day off; give --time-zone";
      case Doubt::Century:
         return "a two-digit year was taken to be in the last hundred years; --century-start YEAR sets another rule";
      case Doubt::None:
         break;
   }
   return {};
}

/// Doe alone is a surname.
bool is_doe(const Value& value, std::span<const Value> row) {
   const auto is_stand_in = [](const Value& other) { return other.text == "john" || other.text == "jane"; };
   return value.text == "doe" && std::ranges::any_of(row, is_stand_in);
}

/// A plan may well have a column like sex, where a few values fill nearly all rows.
bool are_categories(std::span<const FrequentValues::Candidate> values, size_t rows) {
   size_t covered = 0;
   for(const FrequentValues::Candidate& value : values) {
      covered += value.count;
   }
   return 5 * covered >= 4 * rows;
}

/// Says the first few messages, and how many more there are.
void warn_of_some(const std::vector<std::string>& messages, const std::string& noun, Reporter& reporter) {
   const size_t shown = std::min(messages.size(), max_messages_of_a_kind);
   for(size_t i = 0; i < shown; ++i) {
      const bool has_more = i + 1 == shown && messages.size() > shown;
      reporter.warn(messages[i] +
                    (has_more ? " (and so for " + count_of(messages.size() - shown, "more " + noun) + ")" : ""));
   }
}

}  // namespace

void Findings::Lines::add(size_t line) {
   if(count++ < max_lines_listed) {
      first.push_back(line);
   }
}

std::string Findings::Lines::describe() const {
   const std::string more = count > first.size() ? " and " + std::to_string(count - first.size()) + " more" : "";
   return (count == 1 ? "line " : "lines ") + absl::StrJoin(first, ", ") + more;
}

Findings::Findings(std::string file, const Fields& fields, Reporter& reporter) :
      m_file(std::move(file)), m_fields(fields), m_reporter(reporter), m_columns(fields.all.size()) {
   const size_t places = fields.follow_plan() ? fields.all.size() : fields.match_keys.size();
   m_frequent.assign(places, FrequentValues(std::min(max_frequency_slots_of_one, frequency_slots / places + 1)));
}

void Findings::add_row(size_t line, std::span<const Value> values) {
   ++m_rows;
   for(size_t field = 0; field < values.size(); ++field) {
      const Value& value = values[field];
      Column& column = m_columns[field];
      if(value.status == Value::Status::Ambiguous) {
         throw TableError(m_file, line, m_fields.all[field].in_column(value.text));
      }
      if(value.status == Value::Status::Unreadable) {
         add_unreadable(line, field, value.text);
      } else if(is_doe(value, values)) {
         column.doubts[Doubt::Filler].add(line);
      } else if(value.doubt != Doubt::None) {
         column.doubts[value.doubt].add(line);
      }
      if(value.clue == OrderClue::Contradicts) {
         column.contradicts_order.add(line);
      }
      column.usable += value.is_usable() ? 1U : 0U;
      column.fits_order += value.clue == OrderClue::Fits ? 1U : 0U;
   }
}

void Findings::add_unreadable(size_t line, size_t field, const std::string& cause) {
   ++m_unreadable_count;
   Unreadable& unreadable = m_columns[field].unreadable[cause];
   if(unreadable.shown < max_messages_of_a_kind) {
      ++unreadable.shown;
      m_reporter.note(at_line(m_file, line, m_fields.all[field].in_column(cause)));
   } else {
      unreadable.rest.add(line);
   }
}

void Findings::check_date_orders() const {
   for(size_t field = 0; field < m_columns.size(); ++field) {
      const Column& column = m_columns[field];
      if(column.contradicts_order.count > column.fits_order) {
         throw TableError(m_file + ": " + column.contradicts_order.describe() + ": " +
                          m_fields.all[field].in_column(
                             "the dates fit only the other order of day and month, so the rest would be read wrongly; "
                             "change --date-order or --date-format"));
      }
   }
}

void Findings::report() {
   for(size_t field = 0; field < m_columns.size(); ++field) {
      for(const auto& [cause, unreadable] : m_columns[field].unreadable) {
         if(unreadable.rest.count > 0) {
            m_reporter.note(m_file + ": " + unreadable.rest.describe() + ": " + m_fields.all[field].in_column(cause));
         }
      }
   }
   report_empty_columns();
   report_doubts();
   report_frequent_values();
}

void Findings::report_empty_columns() const {
   std::vector<std::string> messages;
   for(size_t field = 0; field < m_columns.size() && m_rows >= least_rows_for_empty_column; ++field) {
      if(m_columns[field].usable == 0 && !m_fields.all[field].positions.empty()) {
         messages.push_back(
            m_file + ": " +
            m_fields.all[field].in_column("no row has a usable value, so its match keys match nothing"));
      }
   }
   warn_of_some(messages, "column", m_reporter);
}

void Findings::report_doubts() const {
   std::map<Doubt, std::vector<std::string>> messages;
   for(size_t place = 0; place < m_columns.size(); ++place) {
      const Field& field = m_fields.all[place];
      for(const auto& [doubt, lines] : m_columns[place].doubts) {
         const bool is_rare = (doubt == Doubt::PossibleFiller && lines.count * possible_filler_rarity < m_rows) ||
                              (doubt == Doubt::DateAsText && 2 * lines.count <= m_columns[place].usable);
         if(!is_rare) {
            messages[doubt].push_back(m_file + ": " + lines.describe() + ": " +
                                      field.in_column(explain(doubt, field.part.column)));
         }
      }
   }
   for(const auto& [doubt, of_a_kind] : messages) {
      warn_of_some(of_a_kind, "column", m_reporter);
   }
}

void Findings::report_frequent_values() {
   std::vector<std::string> messages;
   for(size_t place = 0; place < m_frequent.size(); ++place) {
      const std::vector<FrequentValues::Candidate> outliers = m_frequent[place].outliers();
      if(m_fields.follow_plan() && are_categories(outliers, m_columns[place].usable)) {
         continue;
      }
      const TypedColumns columns =
         m_fields.follow_plan() ? TypedColumns{m_fields.all[place].part} : m_fields.match_keys[place];
      for(const FrequentValues::Candidate& value : outliers) {
         const Lines lines = {value.count, {value.lines.begin(), value.lines.end()}};
         messages.push_back(
            m_file + ": " + lines.describe() + ": one value of " + columns_of(columns) +
            " is far more frequent than the rest; if it is a filler, list it in --missing-in COLUMN=MARKER");
      }
   }
   warn_of_some(messages, "value", m_reporter);
}

}  // namespace pkeet::tables
