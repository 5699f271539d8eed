#include "examples/tables/formats/table_format.h"

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"

#include <map>

namespace pkeet::tables {

namespace {

constexpr std::string_view marker = "pkeet-v";

std::string marker_of(Format format) {
   return std::string(marker) + std::to_string(static_cast<int>(format));
}

Format format_named(const std::string& name, const std::string& file, size_t line) {
   for(const Format format : {Format::Ciphertexts, Format::Batches, Format::FirstSketches, Format::SecondSketches}) {
      if(absl::EqualsIgnoreCase(name, marker_of(format))) {
         return format;
      }
   }
   throw TableError(file, line, "unknown table format '" + name + "'; it needs a later pkeet");
}

void add_sealed_column(std::string_view name, const std::string& file, size_t line, Layout& layout) {
   const std::vector<std::string> pieces = absl::StrSplit(std::string(trimmed(name)), '/');
   const Format format = format_named(pieces.front(), file, line);
   if(!layout.contents.empty() && format != layout.format) {
      throw TableError(file, line, "damaged header: it mixes two formats");
   }
   layout.format = format;
   TypedColumns& columns = layout.contents.emplace_back();
   std::span<const std::string> parts = std::span(pieces).subspan(1);
   if(has_sketches(format)) {
      if(layout.contents.size() > 1 || parts.size() < 2 || parts.front().size() != 64) {
         throw TableError(file, line, "damaged header: it must name one plan, and its columns");
      }
      layout.plan_id = absl::AsciiStrToLower(parts.front());
      parts = parts.subspan(1);
   }
   for(const std::string& piece : parts) {
      const std::optional<TypedColumn> part = parse_part_with_kind(piece);
      if(!part) {
         throw TableError(file, line, "damaged header: '" + piece + "' is not a column and a known kind");
      }
      columns.push_back({absl::StrReplaceAll(part->column, {{"%2F", "/"}, {"%25", "%"}}), part->form});
   }
}

}  // namespace

std::vector<std::string> split_values(Bytes message) {
   return absl::StrSplit(std::string(message.begin(), message.end()), value_separator);
}

std::vector<std::string> roles_of(const std::vector<MatchKey>& keys) {
   std::vector<std::string> roles;
   std::map<std::string, size_t> counts;
   for(const MatchKey& key : keys) {
      const std::string kinds = kinds_of(key);
      roles.push_back(kinds + "/" + std::to_string(++counts[kinds]));
   }
   return roles;
}

std::vector<botan_pkeet::PKEET_Context> contexts_of(const std::vector<MatchKey>& keys, const Agreement& agreement) {
   std::vector<botan_pkeet::PKEET_Context> contexts;
   for(const std::string& role : roles_of(keys)) {
      contexts.emplace_back("pkeet-table/rules-1/" + role + "/" + agreement.label, agreement.secret);
   }
   return contexts;
}

std::string plan_label(const Layout& layout, const Agreement& agreement) {
   const std::string rules = layout.format == Format::FirstSketches ? "rules-1" : "rules-2";
   return "pkeet-link/" + rules + "/" + layout.plan_id + "/" + agreement.label;
}

botan_pkeet::PKEET_Context end_context() {
   return botan_pkeet::PKEET_Context("pkeet-table/end");
}

void expect_end(Bytes record) {
   if(botan_pkeet::inspect_record(record).context_id != end_context().id()) {
      throw botan_pkeet::PKEET_Error(botan_pkeet::PKEET_Error::Cause::WrongContext, "not the end of a batch");
   }
}

std::string Layout::name_of(size_t column) const {
   std::string name = marker_of(format) + (plan_id.empty() ? "" : "/") + plan_id;
   for(const TypedColumn& part : contents[column]) {
      name.append("/").append(absl::StrReplaceAll(part.column, {{"/", "%2F"}, {"%", "%25"}}));
      name.append(":").append(tables::name_of(part.form));
   }
   return name;
}

bool is_sealed_column_name(std::string_view name) {
   name = trimmed(name);
   if(!absl::StartsWithIgnoreCase({name.data(), name.size()}, {marker.data(), marker.size()})) {
      return false;
   }
   const size_t end = name.find_first_not_of("0123456789", marker.size());
   return end > marker.size() && end != std::string_view::npos && name[end] == '/';
}

Layout layout_of(const Row& header, const std::string& file) {
   Layout layout;
   for(size_t position = 0; position < header.cells.size(); ++position) {
      const std::string& text = header.cells[position].text;
      if(is_sealed_column_name(text)) {
         add_sealed_column(text, file, header.line, layout);
         layout.sealed_positions.push_back(position);
      } else if(position == 0 || !trimmed(text).empty()) {
         layout.clear_positions.push_back(position);
      }
   }
   if(layout.sealed_positions.front() == 0) {
      throw TableError(file, header.line, "damaged header: the first column must be the id");
   }
   return layout;
}

}  // namespace pkeet::tables
