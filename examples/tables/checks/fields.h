#pragma once

#include "examples/tables/csv/plain_table.h"
#include "examples/tables/kinds/normalizer.h"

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

/// Which columns to take from a plain table, and how to read them.
struct Selection {
      /// Without it, the rows are numbered from 1.
      std::optional<std::string> id;
      std::vector<MatchKey> keys;
      std::vector<std::string> kept = {};
      std::vector<MissingMarkers> missing = {};
      Conventions conventions = {};
};

/// A column of a plain table in one form. It is normalised once, however many match keys have it.
struct Field {
      size_t position;
      MatchKeyPart part;
      Normalizer normalizer;

      std::string in_column(const std::string& cause) const { return "column '" + part.column + "': " + cause; }
};

/// A selection, found in a table's header.
struct Fields {
      /// Throws TableError.
      Fields(const PlainTable& table, const Selection& selection);

      std::vector<Field> all;

      /// The match keys, in the header's spelling, and the places in `all` of each one's parts.
      std::vector<MatchKey> keys;
      std::vector<std::vector<size_t>> of_key;
};

}  // namespace pkeet::tables
