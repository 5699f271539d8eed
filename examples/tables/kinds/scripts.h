#pragma once

#include <cstddef>
#include <map>
#include <string_view>

namespace pkeet::tables {

/// Counts the scripts of a column's names, to see whether the kind latin would serve it better.
class ScriptCensus final {
   public:
      /// A normal form of the kind name.
      void add(std::string_view name);

      bool is_mixed() const;

      /// Whether it has Chinese or Korean names that are too short to cut into parts.
      bool has_short_names() const { return is_notable(m_short_names); }

   private:
      bool is_notable(size_t count) const;

      std::map<int, size_t> m_by_script;  // By ICU's code for that of the first letter.
      size_t m_names = 0;
      size_t m_short_names = 0;
};

}  // namespace pkeet::tables
