#include "examples/tables/checks/fields.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/kinds/numbers.h"

#include <algorithm>

namespace pkeet::tables {

namespace {

bool is_same_name(const std::string& a, const std::string& b) {
   return fold_text(a) == fold_text(b);
}

template <typename Rule>
const Rule* rule_for(const std::string& name, const std::vector<Rule>& rules) {
   const auto found = std::ranges::find_if(rules, [&](const Rule& rule) { return is_same_name(rule.name, name); });
   return found != rules.end() ? &*found : nullptr;
}

std::vector<std::string> sources_of(const TypedColumn& part, const Selection& selection) {
   if(std::ranges::any_of(selection.absent, [&](const std::string& name) { return is_same_name(name, part.column); })) {
      return {};
   }
   const Source* source = rule_for(part.column, selection.sources);
   return source != nullptr ? source->columns : std::vector{part.column};
}

bool is_planned(const std::string& name, const Selection& selection) {
   return std::ranges::any_of(selection.planned,
                              [&](const TypedColumn& planned) { return is_same_name(planned.column, name); });
}

template <typename Rule>
void check_rules(const std::string& flag, const std::vector<Rule>& rules, const Selection& selection) {
   for(const Rule& rule : rules) {
      if(!is_planned(rule.name, selection)) {
         throw TableError(flag + ": the plan has no column '" + rule.name + "'");
      }
      if(rule_for(rule.name, rules) != &rule) {
         throw TableError(flag + ": the column '" + rule.name + "' is given twice");
      }
   }
}

/// A plan's column is named as the plan or the table names it.
bool applies(const MissingMarkers& missing,
             const std::string& name,
             std::span<const size_t> positions,
             const PlainTable& table,
             const Selection& selection) {
   if(!missing.column) {
      return true;
   }
   return is_planned(*missing.column, selection)
             ? is_same_name(*missing.column, name)
             : std::ranges::count(positions, table.position_of(*missing.column)) > 0;
}

Field make_field(const TypedColumn& part,
                 const std::vector<size_t>& positions,
                 const PlainTable& table,
                 const Selection& selection) {
   std::vector<std::string> markers;
   for(const MissingMarkers& missing : selection.missing) {
      if(applies(missing, part.column, positions, table, selection)) {
         markers.insert(markers.end(), missing.markers.begin(), missing.markers.end());
      }
   }
   Field field = {positions, part, {part.form, selection.conventions, markers}, {}};
   if(const Recoding* recoding = rule_for(part.column, selection.recodings)) {
      field.by_folded_code = recoding->by_folded_code;
   }
   return field;
}

/// One of a field's cells, recoded. A code and a part of a date have no leading zeros to lose, so 1.0 is surely 1.
std::string piece_in(const Cell& cell, const Field& field, bool is_part_of_date) {
   const std::string folded = fold_text(cell.text);
   const std::string whole(without_zero_decimals(folded));
   for(const std::string* spelling : {&folded, &whole}) {
      if(const auto code = field.by_folded_code.find(*spelling); code != field.by_folded_code.end()) {
         return code->second;
      }
   }
   return is_part_of_date && whole != folded && !field.normalizer.is_missing(folded) ? whole : cell.text;
}

}  // namespace

std::vector<std::string> Selection::columns() const {
   check_rules("--from", sources, *this);
   check_rules("--recode", recodings, *this);
   for(const std::string& name : absent) {
      if(!is_planned(name, *this)) {
         throw TableError("--absent: the plan has no column '" + name + "'");
      }
      if(rule_for(name, sources) != nullptr) {
         throw TableError("--absent: the column '" + name + "' is in --from too");
      }
   }
   std::vector<std::string> all;
   const auto add = [&](const std::string& column) {
      if(std::ranges::count(all, column) == 0) {
         all.push_back(column);
      }
   };
   if(id) {
      add(*id);
   }
   std::ranges::for_each(kept, add);
   for(const MatchKey& match_key : match_keys) {
      std::ranges::for_each(match_key, add, &TypedColumn::column);
   }
   for(const TypedColumn& column : planned) {
      std::ranges::for_each(sources_of(column, *this), add);
   }
   return all;
}

Value Field::read(const Row& row, Doubts doubts) const {
   if(positions.size() == 1 && by_folded_code.empty()) {
      return read_cell(normalizer, row.cells[positions.front()].text, doubts);
   }
   const bool is_date_in_pieces =
      (normalizer.kind() == Kind::Date || normalizer.kind() == Kind::Year) && positions.size() == 3;
   std::string text;
   bool has_rewritten_piece = false;
   for(size_t place = 0; place < positions.size(); ++place) {
      const std::string piece = piece_in(row.cells[positions[place]], *this, is_date_in_pieces);
      const std::string folded = fold_text(piece);
      text.append(is_date_in_pieces && place > 0 ? "-" : "");
      if(normalizer.is_missing(folded)) {
         // A name is still worth having without one of its pieces, but not every date is.
         if(is_date_in_pieces && !normalizer.keeps_partial_dates()) {
            return {};
         }
         continue;
      }
      // Once it is joined, nothing tells 5.0 from 50.
      if(is_spreadsheet_number(folded)) {
         if(Value alone = read_cell(normalizer, piece); alone.status == Value::Status::Unreadable) {
            return alone;
         }
         has_rewritten_piece = true;
      }
      text.append(text.empty() || is_date_in_pieces ? "" : " ").append(piece);
   }
   Value value = read_cell(normalizer, text, doubts);
   if(has_rewritten_piece && value.is_usable()) {
      value.doubt = Doubt::Spreadsheet;
   }
   return value;
}

Fields::Fields(const PlainTable& table, const Selection& selection) : match_keys(selection.match_keys) {
   for(const TypedColumn& planned : selection.planned) {
      std::vector<size_t> positions;
      for(const std::string& column : sources_of(planned, selection)) {
         positions.push_back(table.position_of(column));
      }
      all.push_back(make_field(planned, positions, table, selection));
   }
   for(MatchKey& match_key : match_keys) {
      std::vector<size_t>& places = of_match_key.emplace_back();
      for(TypedColumn& part : match_key) {
         const std::vector positions = {table.position_of(part.column)};
         part.column = table.column_name(positions.front());
         const auto known = std::ranges::find_if(
            all, [&](const Field& field) { return field.positions == positions && field.part == part; });
         places.push_back(static_cast<size_t>(known - all.begin()));
         if(known == all.end()) {
            all.push_back(make_field(part, positions, table, selection));
         }
      }
   }
   for(const MissingMarkers& missing : selection.missing) {
      const auto is_marked = [&](const Field& field) {
         return applies(missing, field.part.column, field.positions, table, selection);
      };
      if(missing.column && std::ranges::none_of(all, is_marked)) {
         throw TableError("--missing-in: the column '" + *missing.column +
                          (follow_plan() ? "' is not in the plan" : "' is in no match key"));
      }
   }
}

}  // namespace pkeet::tables
