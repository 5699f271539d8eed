#pragma once

#include "examples/tables/checks/doubts.h"
#include "examples/tables/csv/plain_table.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

/// Values that mean an empty cell.
struct MissingMarkers {
      /// In every column, if there is none.
      std::optional<std::string> column;
      std::vector<std::string> markers;
};

/// Says where a table has a column of a plan.
struct Source {
      std::string name;

      /// Several are joined.
      std::vector<std::string> columns;
};

/// Replaces a column's codes, such as 1 by m.
struct Recoding {
      std::string name;
      std::map<std::string, std::string> by_folded_code;
};

/// Which columns to take from a plain table, and how to read them.
struct Selection {
      /// Without it, the rows are numbered from 1.
      std::optional<std::string> id;
      std::vector<MatchKey> match_keys;
      std::vector<std::string> kept = {};
      std::vector<MissingMarkers> missing = {};
      Conventions conventions = {};

      /// The columns of a plan, in place of match keys. The rest applies only to them.
      TypedColumns planned = {};

      std::vector<Source> sources = {};
      std::vector<Recoding> recodings = {};

      /// Those that the table lacks.
      std::vector<std::string> absent = {};

      /// The columns that the table must have.
      std::vector<std::string> columns() const;
};

/// A column of a plain table in one form. It is normalised once, however many match keys have it.
struct Field {
      /// Its value in a sound row. Thread-safe.
      Value read(const Row& row, Doubts doubts) const;

      /// None if the table lacks the column.
      std::vector<size_t> positions;
      TypedColumn part;
      Normalizer normalizer;
      std::map<std::string, std::string> by_folded_code;

      std::string in_column(const std::string& cause) const { return "column '" + part.column + "': " + cause; }
};

/// A selection, found in a table's header.
struct Fields {
      /// Throws TableError.
      Fields(const PlainTable& table, const Selection& selection);

      bool follow_plan() const { return match_keys.empty(); }

      /// With a plan, its columns in their order.
      std::vector<Field> all;

      /// In the header's spelling, and the places in `all` of each one's parts.
      std::vector<MatchKey> match_keys;
      std::vector<std::vector<size_t>> of_match_key;
};

}  // namespace pkeet::tables
