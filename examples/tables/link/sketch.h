// A sketch is what the tester reads of a row. The bytes of two rows' parts can be compared only under a key whose value
// the rows share, since each is masked by a secret function of that value.
#pragma once

#include "botan_pkeet/internal/base/recycler.h"
#include "examples/tables/link/sketch_shape.h"

#include <botan/rng.h>
#include <botan/secmem.h>

#include <span>
#include <string_view>
#include <vector>

namespace pkeet::tables {

/// Makes the sketches of rows. Thread-safe.
class Sketcher final {
   public:
      /// The label and the secret are those of the rows' context. The plan and the generator must outlive it, and the
      /// generator must be thread-safe.
      Sketcher(const Plan& plan,
               KeySet left_out,
               std::string_view label,
               std::span<const uint8_t> secret,
               Botan::RandomNumberGenerator& rng);
      ~Sketcher();

      /// The values in the `common` columns have no fourth part.
      void sketch(const RowParts& row, ColumnSet common, std::vector<uint8_t>& sketch) const;

   private:
      class Workspace;

      struct UsedKey {
            size_t place;
            ColumnSet columns;
            std::vector<size_t> parts;  // As an entry numbers its bytes.
      };

      const Plan& m_plan;
      SketchShape m_shape;
      std::vector<UsedKey> m_keys;
      Botan::secure_vector<uint8_t> m_secrets;
      Botan::RandomNumberGenerator& m_rng;
      mutable botan_pkeet::Recycler<Workspace> m_workspaces;
};

}  // namespace pkeet::tables
