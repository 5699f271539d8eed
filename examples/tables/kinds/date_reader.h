#pragma once

#include "examples/tables/kinds/dates.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// What the user says of a table's dates. All of it may be left out.
struct DateOptions {
      DateOrder order = DateOrder::Unknown;

      /// ICU's patterns, of which the first that fits counts, and the language of their words.
      std::vector<std::string> formats = {};
      std::string locale = {};

      /// The first of the hundred years that a two-digit year may mean.
      std::optional<int> century_start = std::nullopt;

      /// Where a time with a zone has its day.
      std::string time_zone = {};

      /// Whether a date may lack a field, or not be in the calendar.
      bool keeps_partial = false;
};

/// The kind date: the user's formats and time zone on top of the fixed rules. Thread-safe.
class DateReader final {
   public:
      /// Throws TableError for a pattern, locale or zone that will not do.
      explicit DateReader(const DateOptions& options);
      ~DateReader();

      DateReader(const DateReader&) = delete;
      DateReader& operator=(const DateReader&) = delete;

      /// `folded` is what fold_text makes of the cell.
      Value read(std::string_view utf8, std::string_view folded) const;

      /// The kind year, which is also read off a date.
      Value read_year(std::string_view utf8, std::string_view folded) const;

   private:
      class Format;
      class Zone;

      Value read_whole(std::string_view utf8, std::string_view folded) const;

      DateOrder m_order;
      bool m_keeps_partial;

      /// The user's, or else that of the first format that has one.
      DateOrder m_order_of_partial;

      std::unique_ptr<const Zone> m_zone;
      std::vector<std::unique_ptr<Format>> m_formats;

      /// With day and month exchanged. They only show that the user may have mixed the two up.
      std::vector<std::unique_ptr<Format>> m_swapped_formats;
};

}  // namespace pkeet::tables
