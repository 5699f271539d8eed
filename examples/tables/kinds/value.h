#pragma once

#include <string>

namespace pkeet::tables {

/// Why a value that is encrypted may still match wrongly.
enum class Doubt {
   None,
   Filler,          ///< It stands for no value, like NULL or 000-00-0000.
   PossibleFiller,  ///< The same, but now and then it is real, like 1970-01-01.
   DroppedFiller,   ///< The same, but so surely that it counts as missing.
   Spreadsheet,
   Garbled,
   Escaped,
   DateAsText,
   DroppedLetters,
   DroppedMask,
   Utc,
   Century,
};

/// What a date like 25/12/1975, which has one reading, says of the order that the user gave.
enum class OrderClue { None, Fits, Contradicts };

/// What a cell contributes to a match key.
struct Value {
      enum class Status {
         Usable,
         Missing,     ///< Matches nothing.
         Unreadable,  ///< Matches nothing, and is reported.
         Ambiguous,   ///< Only the user can tell what it means.
      };

      /// An empty form is a missing value.
      static Value of(std::string form) {
         const Status status = form.empty() ? Status::Missing : Status::Usable;
         return {status, std::move(form)};
      }

      static Value unreadable(std::string cause) { return {Status::Unreadable, std::move(cause)}; }

      bool is_usable() const { return status == Status::Usable; }

      Status status = Status::Missing;

      /// The normal form if usable, and otherwise the cause, which never quotes the cell.
      std::string text;

      Doubt doubt = Doubt::None;
      OrderClue clue = OrderClue::None;
};

}  // namespace pkeet::tables
