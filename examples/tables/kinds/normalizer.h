// Version 1 of the rules. Stored tables depend on them: a value keeps its normal form, or becomes unreadable where that
// form was wrong. Any other change is a new kind or option.
#pragma once

#include "examples/tables/kinds/date_reader.h"
#include "examples/tables/kinds/match_key.h"
#include "examples/tables/kinds/phones.h"
#include "examples/tables/kinds/value.h"

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// How a table writes its values.
struct Conventions {
      DateOptions dates = {};

      /// The country of phone numbers that name none.
      std::string region = {};
};

/// Gives the cells of one column their normal form. Thread-safe.
class Normalizer final {
   public:
      /// Throws TableError for a convention that will not do.
      Normalizer(Form form, const Conventions& conventions, const std::vector<std::string>& missing_markers);

      Kind kind() const { return m_form.kind; }

      bool keeps_partial_dates() const { return m_keeps_partial_dates; }

      bool is_missing(const std::string& folded) const { return folded.empty() || m_folded_markers.contains(folded); }

      /// The normal form, before any :firstN or :lastN. `folded` is what fold_text makes of the cell.
      Value read_whole(std::string_view utf8, const std::string& folded) const;

      /// Applies those to a usable value.
      void cut(Value& value) const;

   private:
      Value read(std::string_view utf8, const std::string& folded) const;
      std::optional<Value> read_past_mask(const std::string& folded) const;

      Form m_form;
      bool m_keeps_partial_dates;
      std::unique_ptr<DateReader> m_dates;
      std::optional<PhoneReader> m_phones;
      std::set<std::string> m_folded_markers;

      /// The markers' normal forms, so that 000-00-0000 also stands for 000000000.
      std::set<std::string> m_marker_forms;
};

}  // namespace pkeet::tables
