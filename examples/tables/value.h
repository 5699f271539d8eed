#pragma once

#include <string>

namespace pkeet::tables {

/// What a cell contributes to a key.
struct Value {
      enum class Status {
         Usable,
         Missing,     ///< Matches nothing.
         Unreadable,  ///< Matches nothing, and is reported.
         Ambiguous,   ///< Only the user can tell what it means.
      };

      Status status;

      /// The normal form if usable, and otherwise the cause.
      std::string text;
};

}  // namespace pkeet::tables
