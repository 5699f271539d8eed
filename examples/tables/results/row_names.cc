#include "examples/tables/results/row_names.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_writer.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

/// No spreadsheet keeps a longer number exactly, with or without its zeros.
constexpr size_t longest_padded_id = 40;

/// The state does not say how long those ids were, and the search grows with the square. This holds any 64-bit number.
constexpr size_t longest_withdrawn_id = 20;

bool is_number(std::string_view id) {
   return !id.empty() && id.front() != '.' && is_made_of(id, "0123456789.") && std::ranges::count(id, '.') <= 1;
}

/// The number itself, and then each way to pad it within that length.
std::vector<std::string> paddings_of(const std::string& number, size_t longest) {
   std::vector<std::string> paddings = {number};
   const std::string with_point = number.find('.') == std::string::npos ? number + '.' : number;
   for(std::string padded = with_point + '0'; padded.size() <= longest; padded += '0') {
      paddings.push_back(padded);
   }
   for(size_t place = 0; place < paddings.size(); ++place) {
      if(paddings[place].size() < longest) {
         paddings.push_back('0' + paddings[place]);
      }
   }
   return paddings;
}

}  // namespace

bool is_padded_number(std::string_view id) {
   return id.size() > 1 && ((id.front() == '0' && id[1] != '.') || (id.back() == '0' && id.find('.') != none)) &&
          is_number(id);
}

RowNames::RowNames(RowRegister& known) :
      m_known(known), m_has_withdrawn_rows(!std::ranges::all_of(known.state().rows, &KnownRow::is_present)) {
   const SketchedRows& rows = known.rows();
   for(const LinkedTable& table : rows.tables()) {
      size_t& longest = m_longest_padded_ids[table.name];
      for(Ordinal row = table.start; row < table.end; ++row) {
         longest = std::max(longest, is_padded_number(rows.id_of(row)) ? rows.id_of(row).size() : 0);
      }
      longest = std::min(longest, longest_padded_id);
   }
}

std::vector<RowNames::Meant> RowNames::meant_by(const std::string& table, const std::string& id, bool is_quoted) const {
   if(is_quoted || !has_table(table)) {
      return meant_within(0, table, id);
   }
   const size_t longest = std::max(m_longest_padded_ids.at(table), m_has_withdrawn_rows ? longest_withdrawn_id : 0);
   return meant_within(longest, table, id);
}

std::vector<RowNames::Meant> RowNames::meant_within(size_t longest,
                                                    const std::string& table,
                                                    const std::string& id) const {
   const bool may_lack_zeros = is_number(id) && !is_padded_number(id);
   std::vector<Meant> meant;
   for(const std::string& padded : paddings_of(id, may_lack_zeros ? longest : 0)) {
      if(const std::span<const KnownRow> found = m_known.find(table, padded); !found.empty()) {
         meant.push_back({padded, found.front().digest});
      }
   }
   return meant;
}

void RowNames::append(Ordinal row, std::string& line) const {
   const SketchedRows& rows = m_known.rows();
   const std::string& table = rows.tables()[table_of(row, rows.tables())].name;
   const std::string_view id = rows.id_of(row);
   append_cell(table, line);
   if(const size_t longest = m_longest_padded_ids.at(table);
      id.size() < longest && meant_within(longest, table, std::string(id)).size() > 1) {
      line.append(",\"").append(id).append("\",");
   } else {
      append_cell(id, line.append(","));
      line += ',';
   }
}

}  // namespace pkeet::tables
