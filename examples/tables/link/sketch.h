// A sketch is what the tester reads of a row. The bytes of two rows' parts can be compared only under a key whose value
// the rows share, since each is masked by a secret function of that value.
#pragma once

#include "botan_pkeet/internal/base/recycler.h"
#include "examples/tables/link/parts.h"

#include <botan/secmem.h>

#include <span>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// Where a sketch has what: the set of columns that have a value, and then an entry for each key. An entry is the key's
/// value, and then a byte for each part of each column.
struct SketchShape {
      static constexpr size_t value_size = sizeof(uint64_t);

      size_t entry_size() const { return value_size + columns * parts_of_a_value; }

      size_t start_of(size_t key) const { return sizeof(ColumnSet) + key * entry_size(); }

      size_t size() const { return start_of(keys); }

      size_t columns;
      size_t keys;
};

/// Makes the sketches of rows. Thread-safe.
class Sketcher final {
   public:
      /// The label and the secret are those of the rows' context.
      Sketcher(const Plan& plan, std::string_view label, std::span<const uint8_t> secret);
      ~Sketcher();

      void sketch(const RowParts& row, std::vector<uint8_t>& sketch) const;

   private:
      class Workspace;

      struct Key {
            ColumnSet columns;
            std::vector<size_t> parts;  // As RowParts numbers them.
      };

      SketchShape m_shape;
      std::vector<Key> m_keys;
      Botan::secure_vector<uint8_t> m_secrets;
      mutable botan_pkeet::Recycler<Workspace> m_workspaces;
};

}  // namespace pkeet::tables
