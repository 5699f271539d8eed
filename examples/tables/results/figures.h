// What the summary and the report both say.
#pragma once

#include "examples/tables/results/linkage.h"
#include "examples/tables/results/numbering.h"

#include <optional>

namespace pkeet::tables {

/// A row is linked if its person has a row of another table or id.
struct LinkedRows {
      size_t rows = 0;
      size_t linked = 0;
};

struct TableFigures : TableTraits {
      LinkedRows rows = {};
      size_t people = 0;
      size_t people_in_other_tables = 0;

      /// By table.
      std::vector<size_t> people_in_common = {};
};

/// Of the pairs that are likelier than its threshold. The first two count only those below the next band.
struct Band {
      double threshold;
      size_t links = 0;
      size_t near_misses = 0;

      /// If the threshold were the minimum, and no link stood in another's way.
      size_t links_above = 0;
      double false_links_above = 0;
};

struct Worth {
      Likeness likeness;

      /// How much likelier it is for one person than for strangers.
      double factor;
};

struct ColumnFigures {
      std::string name;

      /// Of the likenesses that occurred, from the closest down.
      std::vector<Worth> worths = {};

      LinkedRows rows_without = {};
};

/// The people with so many rows.
struct SizeBand {
      size_t least;
      size_t most;
      size_t people = 0;
};

struct LargePerson {
      uint32_t number;
      size_t rows;
      float weakest;

      /// Their tables and ids.
      std::vector<std::pair<std::string, std::string>> first_rows = {};
};

/// What the linkage does not show.
struct Circumstances {
      std::string project = {};
      std::vector<std::string> warnings = {};
      size_t faults = 0;
      size_t verdicts = 0;

      /// If there was a previous run.
      std::optional<ChangeCounts> changes = std::nullopt;
};

struct Figures : Circumstances {
      /// The mean probability of the links, if there are any.
      std::optional<double> estimated_precision() const {
         return links > 0 ? std::optional(1 - false_links / static_cast<double>(links)) : std::nullopt;
      }

      double min_probability = 0;
      size_t rows = 0;
      size_t people = 0;
      size_t links = 0;
      size_t doubtful_links = 0;
      size_t near_misses = 0;

      /// As many as the probabilities lead one to expect.
      double false_links = 0;

      std::vector<TableFigures> tables = {};
      std::vector<Band> bands = {};
      std::vector<ColumnFigures> columns = {};
      LinkedRows complete_rows = {};
      LinkedRows rows_without_key = {};
      std::vector<SizeBand> sizes = {};
      std::vector<LargePerson> largest = {};
};

/// The identities and the weakest links are by person.
Figures count_figures(const Linkage& linkage,
                      std::span<const Identity> identities,
                      std::span<const float> weakest,
                      Circumstances circumstances);

}  // namespace pkeet::tables
