#include "examples/tables/kinds/match_key.h"

#include "examples/tables/csv/characters.h"
#include "examples/tables/csv/csv_reader.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace pkeet::tables {

namespace {

constexpr size_t max_combinations = 128;

constexpr std::array<std::string_view, 12> kind_names = {"text",  "digits", "exact",  "date",  "name",  "soundex",
                                                         "phone", "code",   "number", "email", "latin", "year"};
constexpr std::array<std::string_view, 3> cut_names = {"", "first", "last"};

/// The number in the likes of "last4".
std::optional<size_t> number_after(std::string_view word, std::string_view text) {
   if(!text.starts_with(word) || !is_made_of(text.substr(word.size()), ascii_digits)) {
      return std::nullopt;
   }
   size_t number = 0;
   const auto result = std::from_chars(text.data() + word.size(), text.data() + text.size(), number);
   return result.ec == std::errc() ? std::optional(number) : std::nullopt;
}

/// Removes the last colon and what follows it, and returns that folded. Empty if there is no colon.
std::string take_suffix(std::string_view& text) {
   const size_t colon = text.rfind(':');
   const std::string_view suffix = colon == none ? "" : text.substr(colon + 1);
   text = text.substr(0, colon);
   return fold_text(suffix);
}

TypedColumn parse_part(std::string_view text, const std::string& flag) {
   std::optional<TypedColumn> part =
      text.find(':') == none ? TypedColumn{std::string(text), {}} : parse_part_with_kind(text);
   if(!part) {
      throw TableError(
         flag + ": unknown kind '" + std::string(trimmed(text.substr(text.find(':') + 1))) +
         "'; the kinds are text, name, latin, soundex, digits, number, code, phone, email, date, year and exact, "
         "and :firstN or :lastN may follow one");
   }
   part->column = std::string(trimmed(part->column));
   if(part->column.empty()) {
      throw TableError(flag + ": a column name is empty");
   }
   return *part;
}

std::vector<MatchKey> parse_any(size_t count, std::string_view list) {
   const MatchKey parts = parse_columns(list, "--on");
   const std::string what = "--on: any " + std::to_string(count) + " of " + count_of(parts.size(), "column");
   if(count == 0 || count > parts.size()) {
      throw TableError(what + " is no match key");
   }
   for(const TypedColumn& part : parts) {
      const auto is_same = [&](const TypedColumn& other) {
         return other.form == part.form && fold_text(other.column) == fold_text(part.column);
      };
      if(std::ranges::count_if(parts, is_same) > 1) {
         throw TableError(what + " has '" + part.column + "' twice");
      }
   }
   const std::optional<std::vector<MatchKey>> keys = combinations(parts, count);
   if(!keys) {
      throw TableError(what + " is past the limit of " + count_of(max_combinations, "match key"));
   }
   return *keys;
}

}  // namespace

std::string name_of(const Form& form) {
   std::string name(kind_names.at(static_cast<size_t>(form.kind)));
   if(form.cut != Cut::None) {
      name.append(":").append(cut_names.at(static_cast<size_t>(form.cut))).append(std::to_string(form.length));
   }
   return name;
}

std::optional<TypedColumn> parse_part_with_kind(std::string_view text) {
   Form form;
   std::string suffix = take_suffix(text);
   for(const Cut cut : {Cut::First, Cut::Last}) {
      if(const size_t length = number_after(cut_names.at(static_cast<size_t>(cut)), suffix).value_or(0); length > 0) {
         form = {Kind::Text, cut, length};
      }
   }
   if(form.cut != Cut::None) {
      suffix = take_suffix(text);
   }
   const auto* const kind = std::ranges::find(kind_names, suffix);
   if(kind == kind_names.end()) {
      return std::nullopt;
   }
   form.kind = static_cast<Kind>(kind - kind_names.begin());
   return TypedColumn{std::string(text), form};
}

std::vector<std::string> split_list(std::string_view list, char separator) {
   std::vector<std::string> items(1);
   for(const char character : list) {
      if(character != separator) {
         items.back() += character;
      } else if(items.back().ends_with('\\')) {
         items.back().back() = separator;
      } else {
         items.emplace_back();
      }
   }
   return items;
}

TypedColumns parse_columns(std::string_view list, const std::string& flag) {
   TypedColumns columns;
   for(const std::string& part : split_list(list)) {
      columns.push_back(parse_part(part, flag));
   }
   return columns;
}

std::vector<MatchKey> parse_keys(std::string_view text) {
   constexpr std::string_view of = " of ";
   const size_t end = std::min(text.find(of), text.find(" OF "));
   const std::optional<size_t> count =
      end == none ? std::nullopt : number_after("any ", fold_text(text.substr(0, end)));
   return count ? parse_any(*count, text.substr(end + of.size())) : std::vector<MatchKey>{parse_columns(text, "--on")};
}

std::string kinds_of(const MatchKey& key) {
   std::string kinds;
   for(const TypedColumn& part : key) {
      kinds.append(kinds.empty() ? "" : ",").append(name_of(part.form));
   }
   return kinds;
}

std::optional<std::vector<MatchKey>> combinations(const MatchKey& parts, size_t count) {
   std::vector<char> is_chosen(parts.size());
   std::fill_n(is_chosen.begin(), count, 1);
   std::vector<MatchKey> keys;
   do {
      if(keys.size() == max_combinations) {
         return std::nullopt;
      }
      MatchKey& key = keys.emplace_back();
      for(size_t part = 0; part < parts.size(); ++part) {
         if(is_chosen[part] != 0) {
            key.push_back(parts[part]);
         }
      }
   } while(std::prev_permutation(is_chosen.begin(), is_chosen.end()));
   return keys;
}

}  // namespace pkeet::tables
