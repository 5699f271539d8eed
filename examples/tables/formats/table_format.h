// What all formats of encrypted tables share. docs/format.md specifies them, and every later release must read them.
#pragma once

#include "botan_pkeet/pkeet.h"
#include "examples/tables/csv/csv_reader.h"
#include "examples/tables/kinds/match_key.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

using Bytes = std::span<const uint8_t>;

inline Bytes as_bytes(std::string_view text) {
   return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

enum class Format { Ciphertexts = 1, Batches = 2, FirstSketches = 3, SecondSketches = 4 };

/// Whether the rows follow a plan, of the first version or the second.
constexpr bool has_sketches(Format format) {
   return format == Format::FirstSketches || format == Format::SecondSketches;
}

/// Wide enough for the largest ciphertext of any set, with a message of max_message_size.
constexpr Limits encrypted_limits = {.cell = size_t{8} << 20, .row = size_t{64} << 20};
constexpr size_t max_message_size = size_t{1} << 20;

/// How the base64 of a ciphertext, capsule or record starts, and that of a record alone.
constexpr std::string_view sealed_mark = "UEtF";
constexpr std::string_view record_mark = "UEtFUg";

/// The first column of a table that was encrypted without ids.
constexpr const char* column_of_row_numbers = "row";

/// UTF-8 never has this byte, so no value can fake a boundary between the values of a message.
constexpr char value_separator = '\xFF';

std::vector<std::string> split_values(Bytes message);

/// What the parties agree on besides the kinds. Either may be empty.
struct Agreement {
      std::string label;
      Botan::secure_vector<uint8_t> secret;
};

/// A match key is compared with the other table's of the same role: its kinds, and its rank among those of such kinds.
std::vector<std::string> roles_of(const std::vector<MatchKey>& keys);

std::vector<botan_pkeet::PKEET_Context> contexts_of(const std::vector<MatchKey>& keys, const Agreement& agreement);

/// Of the record that ends a batch, whose serial is the number of records before it.
botan_pkeet::PKEET_Context end_context();

/// Throws PKEET_Error unless the record is of that context.
void expect_end(Bytes record);

/// What a table's header says.
struct Layout {
      Format format = Format::Ciphertexts;

      /// What each encrypted column holds: a match key, or all the columns of a plan.
      std::vector<TypedColumns> contents = {};

      /// The plan's hash in hex, or empty.
      std::string plan_id = {};

      /// The places of the encrypted columns, and of the id and the kept columns.
      std::vector<size_t> sealed_positions = {};
      std::vector<size_t> clear_positions = {};

      std::string_view sealed_text(const Row& row, size_t column) const {
         return sealed_positions[column] < row.cells.size() ? trimmed(row.cells[sealed_positions[column]].text) : "";
      }

      bool has_value(const Row& row, size_t column) const { return !sealed_text(row, column).empty(); }

      /// Of an encrypted column.
      std::string name_of(size_t column) const;
};

/// Of the context of the rows that follow a plan.
std::string plan_label(const Layout& layout, const Agreement& agreement);

/// Whether the name marks an encrypted column, of any format.
bool is_sealed_column_name(std::string_view name);

/// The header must have such a column. Throws TableError.
Layout layout_of(const Row& header, const std::string& file);

}  // namespace pkeet::tables
