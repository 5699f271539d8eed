// Version 1 of the rules. Stored tables depend on them: a rule that gives another normal form needs a new version.
#pragma once

#include "examples/tables/dates.h"
#include "examples/tables/key.h"
#include "examples/tables/value.h"

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pkeet::tables {

/// NFKC_Casefold, with typographic quotes and dashes made plain, and with single spaces between words only.
std::string fold_text(std::string_view utf8);

class Normalizer final {
   public:
      Normalizer(DateOrder date_order, const std::vector<std::string>& missing_markers);

      Value normalize(Kind kind, std::string_view utf8) const;

   private:
      Value read(Kind kind, std::string_view utf8, const std::string& folded) const;

      DateOrder m_date_order;

      /// Each marker in each kind's normal form, so that 000-00-0000 also stands for 000000000.
      std::set<std::pair<Kind, std::string>> m_markers;
};

}  // namespace pkeet::tables
