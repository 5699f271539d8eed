#include "examples/tables/csv/plain_table.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// A guard of ours is always quoted. Any other apostrophe is the user's text.
void remove_quoted_guard(Cell& cell) {
   if(cell.is_quoted) {
      remove_formula_guard(cell.text);
   }
}

std::string name_in(Cell cell) {
   remove_quoted_guard(cell);
   return std::string(trimmed(cell.text));
}

std::vector<std::string> folded_names_in(const Row& header) {
   std::vector<std::string> names;
   for(const Cell& cell : header.cells) {
      names.push_back(fold_text(name_in(cell)));
   }
   return names;
}

std::vector<size_t> positions_named(const std::vector<std::string>& folded_names, std::string_view folded) {
   std::vector<size_t> positions;
   for(size_t position = 0; position < folded_names.size(); ++position) {
      if(!folded.empty() && folded_names[position] == folded) {
         positions.push_back(position);
      }
   }
   return positions;
}

std::vector<size_t> find_column(const std::vector<std::string>& folded_names, const std::string& wanted) {
   const std::string folded = fold_text(wanted);
   std::vector<size_t> positions = positions_named(folded_names, folded);
   const size_t hash = folded.rfind('#');
   if(!positions.empty() || hash == std::string::npos) {
      return positions;
   }
   positions = positions_named(folded_names, folded.substr(0, hash));
   for(size_t rank = 1; rank <= positions.size(); ++rank) {
      if(folded.substr(hash + 1) == std::to_string(rank)) {
         return {positions[rank - 1]};
      }
   }
   return {};
}

size_t count_absent(const std::vector<std::string>& wanted, const Row& row) {
   const std::vector<std::string> names = folded_names_in(row);
   return static_cast<size_t>(
      std::ranges::count_if(wanted, [&](const std::string& column) { return find_column(names, column).empty(); }));
}

/// A line that was taken for the header may be a person's data, which no message may show.
bool is_surely_header(const std::vector<std::string>& folded_names, const std::vector<std::string>& wanted) {
   const auto is_found_word = [&](const std::string& column) {
      return !is_made_of(column, ascii_digits) && !find_column(folded_names, column).empty();
   };
   const auto is_like_data = [](const std::string& name) {
      return name.find('@') != std::string::npos || name.find_first_of(ascii_digits) == 0 ||
             std::ranges::count_if(name, is_ascii_digit) > 2;
   };
   const auto found = static_cast<size_t>(std::ranges::count_if(wanted, is_found_word));
   return 2 * found >= wanted.size() && std::ranges::none_of(folded_names, is_like_data);
}

/// Where a name differs from the wanted one only in its punctuation and spaces.
std::optional<size_t> near_miss(const std::vector<std::string>& folded_names, const std::string& wanted) {
   const auto squeezed = [](std::string name) {
      std::erase_if(name, [](char character) { return std::string_view(" _-.").find(character) != none; });
      return name;
   };
   const std::string letters = squeezed(fold_text(wanted));
   const auto found = std::ranges::find(folded_names, letters, squeezed);
   return found != folded_names.end() && !letters.empty() ? std::optional<size_t>(found - folded_names.begin())
                                                          : std::nullopt;
}

std::string list_names(const Row& header) {
   constexpr size_t max_length = 300;
   std::string list;
   for(const Cell& cell : header.cells) {
      if(list.size() + cell.text.size() > max_length) {
         return list + " ...";
      }
      list.append(list.empty() ? "'" : ", '").append(name_in(cell)).append("'");
   }
   return list;
}

}  // namespace

PlainTable::PlainTable(Input input,
                       const ReadOptions& options,
                       std::vector<std::string> wanted,
                       Reporter& reporter,
                       Advice advice) :
      m_wanted(std::move(wanted)),
      m_reporter(reporter),
      m_advice(std::move(advice)),
      m_has_header(!options.no_header),
      m_reader(std::move(input), options, {plain_limits, std::bind_front(count_absent, m_wanted)}, reporter),
      m_folded_names(folded_names_in(m_reader.header())) {
   for(const std::string& column : m_wanted) {
      m_positions.push_back(position_of(column));
   }
}

size_t PlainTable::position_of(const std::string& wanted) const {
   const Row& header = m_reader.header();
   const std::vector<size_t> positions = find_column(m_folded_names, wanted);
   if(positions.empty()) {
      const std::optional<size_t> meant = near_miss(m_folded_names, wanted);
      throw TableError(
         name(), header.line,
         "no column '" + wanted +
            (meant ? "'; did you mean '" + column_name(*meant) + "'?" : "' among " + describe_columns(wanted)));
   }
   if(positions.size() > 1) {
      throw TableError(name(), header.line,
                       "several columns are named '" + wanted + "'; in --id, --on or --keep, write '" + wanted +
                          "#1' for the first, '" + wanted + "#2' for the second");
   }
   return positions.front();
}

std::string PlainTable::describe_columns(const std::string& wanted) const {
   if(!m_has_header) {
      return "the numbers 1 to " + std::to_string(m_folded_names.size()) + "; if there are more, give --delimiter";
   }
   const std::string advice = m_advice ? m_advice(wanted) : "";
   const std::string doubt = "; if these are not the columns, give --delimiter, --header-line or --no-header";
   if(is_surely_header(m_folded_names, m_wanted)) {
      return list_names(m_reader.header()) + (advice.empty() ? doubt : "; " + advice);
   }
   return "this line's " + count_of(m_folded_names.size(), "cell") + doubt + (advice.empty() ? "" : "; " + advice);
}

std::string PlainTable::column_name(size_t position) const {
   return name_in(m_reader.header().cells[position]);
}

bool PlainTable::read(Row& row) {
   while(m_reader.read(row)) {
      m_reader.check_width(row);
      if(m_has_header && repeats_header(row)) {
         m_reporter.note(at_line(name(), row.line, "the header again; passed over"));
         continue;
      }
      check_spare_cells(row);
      std::ranges::for_each(row.cells, remove_quoted_guard);
      return true;
   }
   return false;
}

// The reader takes the first row's spare cell for a habit of the file. If another row has none, that row's cells may
// instead have shifted, and put a secret in a kept column.
void PlainTable::check_spare_cells(const Row& row) {
   if(!row.fault.empty()) {
      return;
   }
   if(row.cells.size() > m_folded_names.size()) {
      m_first_spare_line = m_first_spare_line.value_or(row.line);
   } else if(m_first_spare_line) {
      throw TableError(name(), *m_first_spare_line,
                       "the row has more cells than the header and line " + std::to_string(row.line) +
                          ", so they may have shifted; quote each cell that holds a delimiter, and end all rows alike");
   }
}

// Files that were joined end to end have a header each. As rows, those would match one another.
bool PlainTable::repeats_header(const Row& row) const {
   const std::string first = fold_text(name_in(row.cells.front()));
   if(std::ranges::find(m_folded_names, first) == m_folded_names.end()) {
      return false;
   }
   const std::vector<std::string> names = folded_names_in(row);
   const auto is_present = [&](size_t at) { return std::ranges::find(names, m_folded_names[at]) != names.end(); };
   const auto is_in_place = [&](size_t at) { return at < names.size() && names[at] == m_folded_names[at]; };
   if(!std::ranges::all_of(m_positions, is_present)) {
      return false;
   }
   if(!std::ranges::all_of(m_positions, is_in_place)) {
      throw TableError(name(), row.line, "a second header has the columns in another order; split the file here");
   }
   return true;
}

}  // namespace pkeet::tables
