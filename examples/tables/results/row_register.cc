#include "examples/tables/results/row_register.h"

#include "examples/tables/csv/characters.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace pkeet::tables {

namespace {

bool is_before(const KnownRow& first, const KnownRow& second) {
   return std::tie(first.digest[0], first.digest[1], first.row) <
          std::tie(second.digest[0], second.digest[1], second.row);
}

/// A column of real ids may have the name of the row numbers too.
bool has_row_numbers(const LinkedTable& table, const SketchedRows& rows) {
   bool are_numbers = table.is_numbered && table.start < table.end;
   for(Ordinal row = table.start; are_numbers && row < table.end; ++row) {
      are_numbers = is_made_of(rows.id_of(row), ascii_digits) && !rows.id_of(row).starts_with('0');
   }
   return are_numbers;
}

}  // namespace

RowRegister::RowRegister(State earlier, const SketchedRows& rows, bool must_follow, Reporter& reporter) :
      m_state(std::move(earlier)), m_rows(rows), m_digests(m_state.key) {
   const std::vector<KnownRow> earlier_rows = std::exchange(m_state.rows, {});
   m_state.rows.reserve(rows.size() + earlier_rows.size());
   for(const LinkedTable& table : rows.tables()) {
      for(Ordinal row = table.start; row < table.end; ++row) {
         m_state.rows.push_back({m_digests.of_row(table.name, rows.id_of(row)), {}, row});
      }
   }
   std::ranges::sort(m_state.rows, is_before);
   check_tables(must_follow, reporter);
   recall(earlier_rows);
}

void RowRegister::check_tables(bool must_follow, Reporter& reporter) {
   const std::vector<LinkedTable>& tables = m_rows.tables();
   std::vector<Ordinal> first_repeats(tables.size(), KnownRow::absent);
   for(size_t place = 1; place < m_state.rows.size(); ++place) {
      if(const KnownRow& known = m_state.rows[place]; known.digest == m_state.rows[place - 1].digest) {
         Ordinal& first = first_repeats[table_of(known.row, tables)];
         first = std::min(first, known.row);
      }
   }

   for(size_t place = 0; place < tables.size(); ++place) {
      const LinkedTable& table = tables[place];
      std::string fault;
      if(has_row_numbers(table, m_rows)) {
         fault =
            "it was encrypted without --id, and its rows go by their places; its owner must give --id, with a "
            "column that is not called 'row'";
      } else if(first_repeats[place] != KnownRow::absent && !table.ids_are_people) {
         fault = "the id '" + std::string(m_rows.id_of(first_repeats[place])) +
                 "' repeats; if its rows are one person, give '--same-id " + table.name +
                 "', and if not, its owner must give each row an id of its own";
      } else if(m_state.unfollowed_tables.contains(table.name)) {
         fault = "in earlier results it had no ids, or repeated ones; under another name, its rows would count as new";
      }
      if(!fault.empty() && must_follow) {
         throw TableError(table.name + ": its rows cannot be followed: " + fault);
      }
      if(!fault.empty()) {
         reporter.warn(table.name + ": --previous and --verdicts will not be able to follow its rows: " + fault);
         m_state.unfollowed_tables.insert(table.name);
      }
   }
}

void RowRegister::recall(const std::vector<KnownRow>& earlier) {
   std::vector<KnownRow>& rows = m_state.rows;
   const size_t present = rows.size();
   for(const KnownRow& known : earlier) {
      const std::span<KnownRow> same = with_digest(std::span(rows).first(present), known.digest);
      for(KnownRow& each : same) {
         each.person = known.person;
         each.was_present = known.was_present;
      }
      if(same.empty()) {
         rows.push_back(known);
      }
   }
   const auto absent = rows.begin() + static_cast<ptrdiff_t>(present);
   std::sort(absent, rows.end(), is_before);
   std::inplace_merge(rows.begin(), absent, rows.end(), is_before);
}

std::span<const KnownRow> RowRegister::find(const RowDigest& digest) const {
   return with_digest(std::span(m_state.rows), digest);
}

std::string RowRegister::name_of(const RowDigest& digest) const {
   const std::span<const KnownRow> found = find(digest);
   if(found.empty() || !found.front().is_present()) {
      return "a withdrawn row";
   }
   const Ordinal row = found.front().row;
   return "'" + std::string(m_rows.id_of(row)) + "' of " + m_rows.tables()[table_of(row, m_rows.tables())].name;
}

}  // namespace pkeet::tables
