#pragma once

#include "examples/tables/io.h"

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace pkeet::tables {

/// Numbers a table's distinct ids in order of first appearance. Rows that share an id count as one record.
class Ids final {
   public:
      size_t add(const std::string& id, size_t line) {
         if(const auto known = m_numbers.find(id); known != m_numbers.end()) {
            m_first_repeat_line = m_repeats++ == 0 ? line : m_first_repeat_line;
            return known->second;
         }
         const size_t number = m_ids.size();
         m_numbers.emplace(m_ids.emplace_back(id), number);
         return number;
      }

      size_t size() const { return m_ids.size(); }

      const std::string& operator[](size_t number) const { return m_ids[number]; }

      void warn_of_repeats(const std::string& file, Reporter& reporter) const {
         if(m_repeats > 0) {
            reporter.warn(at_line(file, m_first_repeat_line,
                                  "duplicate id (" + count_of(m_repeats, "such row") +
                                     " in all); rows that share an id are matched as one record"));
         }
      }

   private:
      std::deque<std::string> m_ids;  // A deque never moves the strings that the map views.
      std::unordered_map<std::string_view, size_t> m_numbers;
      size_t m_repeats = 0;
      size_t m_first_repeat_line = 0;
};

}  // namespace pkeet::tables
