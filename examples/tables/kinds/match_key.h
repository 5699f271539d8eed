// Match keys: what rows are matched on.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

enum class Kind { Text, Digits, Exact, Date, Name, Soundex, Phone, Code, Number, Email, Latin, Year };

enum class Cut { None, First, Last };

/// A kind, and how many characters of its normal form count.
struct Form {
      Kind kind = Kind::Text;
      Cut cut = Cut::None;
      size_t length = 0;

      bool operator==(const Form& other) const = default;
};

/// Like "date" or "digits:last4".
std::string name_of(const Form& form);

/// A column, and how its cells are read.
struct TypedColumn {
      std::string column;
      Form form;

      bool operator==(const TypedColumn& other) const = default;
};

using TypedColumns = std::vector<TypedColumn>;

/// Rows match if they agree on all of its columns.
using MatchKey = TypedColumns;

/// Reads "COLUMN:KIND", with or without ":firstN" or ":lastN". Nothing if the text does not end so.
std::optional<TypedColumn> parse_part_with_kind(std::string_view text);

/// Splits at the separator, except where a backslash is before it.
std::vector<std::string> split_list(std::string_view list, char separator = ',');

/// Reads the likes of "surname,born:date". Throws TableError, which names the flag.
TypedColumns parse_columns(std::string_view list, const std::string& flag);

/// Reads the likes of "surname,born:date", which is one key, and of "any 2 of a,b,c". Throws TableError.
std::vector<MatchKey> parse_keys(std::string_view text);

/// Like "text,date".
std::string kinds_of(const MatchKey& key);

/// Every `count` of the parts, in the order of a dictionary. Nothing if that is more than 128 keys.
std::optional<std::vector<MatchKey>> combinations(const MatchKey& parts, size_t count);

}  // namespace pkeet::tables
