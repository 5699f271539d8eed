// What rows are matched on.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

enum class Kind { Text, Digits, Exact, Date };

std::string name_of(Kind kind);
std::optional<Kind> kind_named(std::string_view name);

struct KeyPart {
      std::string column;
      Kind kind;
};

using Key = std::vector<KeyPart>;

/// Splits at commas, except those written as "\,".
std::vector<std::string> split_list(std::string_view list);

/// Reads the likes of "surname,born:date". Throws TableError.
Key parse_key(std::string_view list);

/// Like "text,date".
std::string kinds_of(const Key& key);

}  // namespace pkeet::tables
