// The characters of UTF-8 text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace pkeet::tables {

/// A code point, as ICU has it.
using Character = int32_t;

/// What a search of a string gives when it finds nothing.
constexpr size_t none = std::string_view::npos;

constexpr std::string_view ascii_digits = "0123456789";

constexpr bool is_ascii_digit(Character character) {
   return character >= '0' && character <= '9';
}

constexpr bool is_lower_ascii(Character character) {
   return character >= 'a' && character <= 'z';
}

/// False for empty text.
inline bool is_made_of(std::string_view text, std::string_view characters) {
   return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

/// Control characters count.
bool is_space(Character character);

bool is_ascii(std::string_view text);

/// Removes the first character, which must exist. Illegal bytes give U+FFFD.
Character take_character(std::string_view& rest);

void append_character(Character character, std::string& text);

/// NFKC_Casefold, with typographic quotes and dashes made plain, and with single spaces between words only.
std::string fold_text(std::string_view utf8);

/// NFD and NFC.
std::string decomposed(std::string_view utf8);
std::string composed(std::string_view utf8);

/// Why no normal form of the text can be trusted, if a character was lost or is unknown to the installed Unicode.
std::optional<std::string> character_fault(std::string_view utf8);

}  // namespace pkeet::tables
