#pragma once

#include "examples/tables/csv/io.h"

#include <cstdint>
#include <deque>
#include <memory_resource>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// A place among the likes of rows or ids, from 0. There is one in memory for every value, so it is small.
using Ordinal = uint32_t;

constexpr std::string_view matched_as_one = "rows that share an id are matched as one";

/// Numbers a table's distinct ids in order of first appearance. Rows that share an id count as one.
class Ids final {
   public:
      void add(std::string_view id, size_t line);

      /// Drops the repeats, with a warning that ends with their consequence.
      void finish(size_t threads, const std::string& file, std::string_view consequence, Reporter& reporter);

      /// These three come after finish(). A place counts the calls of add(), from 0.
      size_t size() const { return m_ids.size(); }

      std::string_view operator[](size_t number) const { return m_ids[number]; }

      Ordinal number_at(Ordinal place) const { return m_numbers.empty() ? place : m_numbers[place]; }

   private:
      struct Entry {
            uint32_t hash;
            Ordinal place;
      };

      struct Repeat {
            Ordinal place;
            Ordinal first_place;
      };

      using Share = std::pmr::deque<Entry>;

      static constexpr size_t shares = 32;

      void find_repeats_in(const Share& share, std::vector<Repeat>& repeats) const;

      /// By ascending place.
      std::vector<Repeat> find_repeats(size_t threads) const;

      /// Holds the ids' text too. So many small blocks would take long to free one by one.
      std::pmr::monotonic_buffer_resource m_memory;
      std::pmr::deque<std::string_view> m_ids{&m_memory};
      std::pmr::deque<size_t> m_lines{&m_memory};

      /// Dealt by hash and searched at the end, a share to a thread. One table of all the ids would miss the cache, and
      /// hold up every thread whenever it grew.
      std::pmr::vector<Share> m_shares{shares, &m_memory};

      /// By place. Empty if no id repeats.
      std::vector<Ordinal> m_numbers;
};

}  // namespace pkeet::tables
