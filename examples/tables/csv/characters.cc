#include "examples/tables/csv/characters.h"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

namespace pkeet::tables {

namespace {

std::string normalized(const icu::Normalizer2* (*form)(UErrorCode&), std::string_view utf8) {
   UErrorCode status = U_ZERO_ERROR;
   std::string normal;
   icu::StringByteSink<std::string> sink(&normal);
   if(const icu::Normalizer2* normalizer = form(status)) {
      normalizer->normalizeUTF8(0, {utf8.data(), static_cast<int32_t>(utf8.size())}, sink, nullptr, status);
   }
   if(U_FAILURE(status)) {
      throw std::runtime_error(std::string("ICU cannot normalise text: ") + u_errorName(status));
   }
   return normal;
}

/// Undoes what a word processor does to O'Neil and Smith-Jones.
Character plain_punctuation(Character character) {
   if(character == u'\u2018' || character == u'\u2019' || character == u'\u02BC') {
      return '\'';
   }
   if(character == u'\u201C' || character == u'\u201D') {
      return '"';
   }
   return (character >= u'\u2010' && character <= u'\u2015') || character == u'\u2212' ? '-' : character;
}

/// All that NFKC_Casefold does to ASCII is to lower its case.
std::string fold_ascii(std::string_view text) {
   std::string words(text);
   char* next = words.data();
   bool is_after_space = true;
   for(const char character : text) {
      const bool is_blank = character <= ' ' || character == 0x7F;
      *next =
         is_blank ? ' ' : static_cast<char>(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
      next += is_blank && is_after_space ? 0 : 1;
      is_after_space = is_blank;
   }
   words.resize(static_cast<size_t>(next - words.data()));
   if(words.ends_with(' ')) {
      words.pop_back();
   }
   return words;
}

}  // namespace

bool is_space(Character character) {
   return character < 0x7F ? character <= ' '
                           : u_isUWhiteSpace(character) != 0 || u_charType(character) == U_CONTROL_CHAR;
}

bool is_ascii(std::string_view text) {
   // Every ciphertext passes through here, so take many bytes at a time.
   uint64_t seen = 0;
   for(std::array<uint64_t, 4> words = {}; text.size() >= sizeof(words); text.remove_prefix(sizeof(words))) {
      std::memcpy(words.data(), text.data(), sizeof(words));
      seen |= words[0] | words[1] | words[2] | words[3];
   }
   for(const char byte : text) {
      seen |= static_cast<uint8_t>(byte);
   }
   return (seen & 0x8080808080808080) == 0;
}

Character take_character(std::string_view& rest) {
   const auto* bytes = reinterpret_cast<const uint8_t*>(rest.data());
   const auto available = static_cast<int32_t>(std::min<size_t>(rest.size(), U8_MAX_LENGTH));
   int32_t length = 0;
   Character character = 0;
   U8_NEXT_OR_FFFD(bytes, length, available, character);
   rest.remove_prefix(static_cast<size_t>(length));
   return character;
}

void append_character(Character character, std::string& text) {
   if(character < 0x80) {
      text += static_cast<char>(character);
      return;
   }
   std::array<uint8_t, U8_MAX_LENGTH> bytes = {};
   size_t length = 0;
   U8_APPEND_UNSAFE(bytes, length, static_cast<uint32_t>(character));
   text.append(reinterpret_cast<const char*>(bytes.data()), length);
}

std::string fold_text(std::string_view utf8) {
   if(is_ascii(utf8)) {
      return fold_ascii(utf8);
   }
   const std::string normal = normalized(icu::Normalizer2::getNFKCCasefoldInstance, utf8);

   std::string words;
   bool is_after_space = false;
   for(std::string_view rest = normal; !rest.empty();) {
      const Character character = take_character(rest);
      if(!is_space(character)) {
         if(is_after_space && !words.empty()) {
            words += ' ';
         }
         append_character(plain_punctuation(character), words);
      }
      is_after_space = is_space(character);
   }
   return words;
}

std::string decomposed(std::string_view utf8) {
   return normalized(icu::Normalizer2::getNFDInstance, utf8);
}

std::string composed(std::string_view utf8) {
   return normalized(icu::Normalizer2::getNFCInstance, utf8);
}

std::optional<std::string> character_fault(std::string_view utf8) {
   for(std::string_view rest = is_ascii(utf8) ? "" : utf8; !rest.empty();) {
      const Character character = take_character(rest);
      if(character == u'\uFFFD') {
         return "a character was lost in an earlier conversion (U+FFFD)";
      }
      if(u_charType(character) == U_UNASSIGNED) {
         // A party with a later Unicode could read it differently.
         return "a character is not in Unicode " U_UNICODE_VERSION;
      }
   }
   return std::nullopt;
}

}  // namespace pkeet::tables
