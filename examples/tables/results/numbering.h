// Gives this run's people the numbers that they had before.
#pragma once

#include "examples/tables/link/people.h"
#include "examples/tables/results/state.h"

namespace pkeet::tables {

struct Change {
      enum Kind : uint8_t {
         New,     ///< The previous run had none of the person's rows.
         Merged,  ///< The earlier number has ended, and the person has its rows, or the most of them.
         Split,   ///< The person has some of the earlier number's rows, and another has more.
         Gone,    ///< No row of the earlier number is left.
      };

      Kind kind;

      /// Either is 0 where there is none.
      uint32_t number;
      uint32_t earlier_number;
};

constexpr std::array<const char*, 4> change_names = {"new", "merged", "split", "gone"};

/// By kind.
using ChangeCounts = std::array<size_t, change_names.size()>;

struct Numbering {
      ChangeCounts count_changes() const;

      /// By person.
      std::vector<Identity> identities;

      /// By kind, and then by the numbers.
      std::vector<Change> changes;

      /// The earlier numbers that could have split, since several of their rows have stayed.
      size_t numbers_with_several_rows = 0;
};

/// Also brings the state's rows and its last number up to date. Throws TableError.
Numbering number_people(const People& people, State& state);

}  // namespace pkeet::tables
