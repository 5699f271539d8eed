#include "examples/tables/csv/csv_writer.h"

#include <algorithm>
#include <array>

namespace pkeet::tables {

namespace {

/// Looks past apostrophes, so that text which only seems guarded gets a guard too, and comes back unchanged.
bool needs_guard(std::string_view text) {
   constexpr std::array<std::string_view, 11> starts = {"=",  "+",      "-",      "@",      "\t",    "\r",
                                                        "\n", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};
   text.remove_prefix(std::min(text.size(), text.find_first_not_of("' ")));
   return !text.empty() && std::ranges::any_of(starts, [&](std::string_view start) {
      return text.front() == start.front() && text.starts_with(start);
   });
}

}  // namespace

void append_cell(std::string_view text, std::string& line) {
   const bool is_guarded = needs_guard(text);

   // A spreadsheet may split at a semicolon or tab too, and what follows could be a formula.
   const auto is_special = [](char c) {
      return c == '"' || c == ',' || c == ';' || c == '\t' || c == '\r' || c == '\n';
   };
   if(!is_guarded && std::ranges::none_of(text, is_special) && !text.starts_with(' ') && !text.ends_with(' ') &&
      !text.starts_with("\uFEFF")) {
      line += text;
      return;
   }
   line += is_guarded ? "\"'" : "\"";
   for(const char character : text) {
      line.append(character == '"' ? 2 : 1, character);
   }
   line += '"';
}

std::string line_of(const std::vector<std::string>& cells) {
   std::string line;
   for(const std::string& cell : cells) {
      append_cell(cell, line);
      line += ',';
   }
   line.pop_back();
   return line;
}

std::string with_formula_guard(std::string_view text) {
   return std::string(needs_guard(text) ? "'" : "").append(text);
}

void remove_formula_guard(std::string& text) {
   if(text.starts_with('\'') && needs_guard(text)) {
      text.erase(0, 1);
   }
}

void LineWriter::write(std::string_view line) {
   constexpr size_t write_size = size_t{1} << 18;
   m_pending.append(line).push_back('\n');
   if(m_pending.size() >= write_size) {
      finish();
   }
}

void LineWriter::finish() {
   m_output(m_pending);
   m_pending.clear();
}

}  // namespace pkeet::tables
