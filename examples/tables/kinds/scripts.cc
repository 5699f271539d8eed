#include "examples/tables/kinds/scripts.h"

#include "examples/tables/csv/characters.h"

#include <unicode/uscript.h>

#include <algorithm>

namespace pkeet::tables {

namespace {

constexpr size_t most_characters_of_short_name = 3;

/// One name in so many is worth a word.
constexpr size_t notable_rarity = 1000;

}  // namespace

void ScriptCensus::add(std::string_view name) {
   UScriptCode script = USCRIPT_COMMON;
   size_t characters = 0;
   for(; !name.empty() && (script <= USCRIPT_INHERITED || characters <= most_characters_of_short_name); ++characters) {
      const Character character = take_character(name);
      if(UErrorCode status = U_ZERO_ERROR; script <= USCRIPT_INHERITED) {
         script = uscript_getScript(character, &status);
      }
   }
   if(script <= USCRIPT_INHERITED) {
      return;
   }
   const bool is_ideographic = script == USCRIPT_HAN || script == USCRIPT_HANGUL;
   m_short_names += is_ideographic && characters <= most_characters_of_short_name ? 1U : 0U;
   // Japanese is written in three at once.
   ++m_by_script[script == USCRIPT_HIRAGANA || script == USCRIPT_KATAKANA ? USCRIPT_HAN : script];
   ++m_names;
}

bool ScriptCensus::is_mixed() const {
   return std::ranges::count_if(m_by_script, [&](const auto& entry) { return is_notable(entry.second); }) > 1;
}

bool ScriptCensus::is_notable(size_t count) const {
   return count > 0 && count * notable_rarity >= m_names;
}

}  // namespace pkeet::tables
