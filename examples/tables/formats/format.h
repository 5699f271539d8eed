// One reader and one writer interface. A table's header chooses between their implementations, once.
#pragma once

#include "examples/tables/formats/table_format.h"

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// A batch that a table's capsules or records name.
struct Batch {
      botan_pkeet::PKEET_BatchId id = {};

      /// Empty if the table lacks it.
      std::vector<uint8_t> capsule;

      /// Of the capsule, or else of the first record.
      size_t line = 0;
};

using Batches = std::map<botan_pkeet::PKEET_BatchId, Batch>;

/// What only some formats allow.
enum class Use { Granting, Joining, Linking };

/// All that a reader does differently in each format. Its const functions may run on other threads during a read,
/// except for batches().
class FormatReader {
   public:
      explicit FormatReader(const Layout& layout) : m_layout(layout) {}

      virtual ~FormatReader() = default;

      /// Throws TableError, which says what to use instead.
      virtual void check_allows(Use use, const std::string& file) const = 0;

      /// What messages call the content of an encrypted cell.
      virtual std::string cell_name() const = 0;

      /// What a change in a row may have been to, if its record does not open.
      virtual std::string protected_cells() const { return "its id or a record"; }

      /// What the encrypted columns hold, as names and values. By default, the match keys.
      virtual std::vector<std::pair<std::string, std::string>> describe() const;

      /// One for each encrypted column. By default, those of the match keys.
      virtual std::vector<botan_pkeet::PKEET_Context> contexts(const Agreement& agreement) const {
         return contexts_of(m_layout.contents, agreement);
      }

      /// Of a cell's content. Throws PKEET_Error.
      virtual botan_pkeet::PKEET_ContextId context_id_in(Bytes sealed) const = 0;

      virtual std::string_view id_text(const Row& row) const = 0;

      /// What the row's records are bound to. It may lie in `buffer`.
      virtual Bytes associated_data(const Row& row, std::string& buffer) const = 0;

      /// False if the row is not a sound capsule's. A damaged one gets a fault.
      virtual bool take_capsule(Row& row) = 0;

      /// Whether the row is laid out as a batch's end.
      virtual bool is_end(const Row& row) const = 0;

      /// Of the row's value in that encrypted column; null if the format has no batches. If the capsule has not come
      /// yet, this first calls `read_ahead`. Throws PKEET_Error.
      virtual const Batch* batch_of(const Row& row, size_t column, const std::function<void()>& read_ahead) = 0;

      /// Those met so far.
      virtual const Batches& batches() const = 0;

      /// For a table that has been read. Throws TableError if it lacks what even an empty table has.
      virtual void check_complete(const std::string& file) const = 0;

      /// Throws PKEET_Error if the cell is damaged.
      void decode(std::string_view text, std::vector<uint8_t>& sealed) const;

   protected:
      /// For the formats that have match keys.
      void refuse_linking(Use use, const std::string& file) const;

      const Layout& m_layout;
};

/// What goes into one encrypted cell.
struct Plaintext {
      std::string message;

      /// For the tester, in a format that has no tags.
      std::vector<uint8_t> index;
};

/// All that a writer does differently in each format. Thread-safe.
class FormatWriter {
   public:
      virtual ~FormatWriter() = default;

      /// About how long a cell is.
      virtual size_t cell_size() const = 0;

      /// One for each encrypted column.
      virtual const std::vector<botan_pkeet::PKEET_Context>& contexts() const = 0;

      /// The cells of the rows that come before and after the data, if there are such. The last is made last.
      virtual std::optional<std::string> first_cell() const = 0;
      virtual std::optional<std::string> last_cell(Bytes index) const = 0;

      /// Appends the encrypted cell. `clear` is the row's id and kept cells. Throws std::length_error if they are too
      /// long.
      virtual void append(size_t column,
                          const Plaintext& plaintext,
                          std::span<const std::string_view> clear,
                          std::string& line) const = 0;
};

/// The size of a record's cell, for a short message.
constexpr size_t record_cell_size = 308;

/// The layout must outlive the reader.
std::unique_ptr<FormatReader> make_reader(const Layout& layout);

std::unique_ptr<FormatWriter> make_writer(const Layout& layout,
                                          const botan_pkeet::PKEET_PublicKey& key,
                                          const Agreement& agreement);

}  // namespace pkeet::tables
