#pragma once

#include "examples/tables/link/sketched_rows.h"
#include "examples/tables/results/digests.h"

#include <span>

namespace pkeet::tables {

/// Knows the rows of this run and of the earlier ones, by table and id.
class RowRegister final {
   public:
      /// If the rows must be followed, a table whose ids cannot be is a TableError, and otherwise it gets a warning.
      /// The rows must outlive it.
      RowRegister(State earlier, const SketchedRows& rows, bool must_follow, Reporter& reporter);

      /// Several if they share the id, one that is absent if only an earlier run had it, or none.
      std::span<const KnownRow> find(const RowDigest& digest) const;

      std::span<const KnownRow> find(std::string_view table, std::string_view id) {
         return find(m_digests.of_row(table, id));
      }

      /// Like "'N1' of north".
      std::string name_of(const RowDigest& digest) const;

      const SketchedRows& rows() const { return m_rows; }

      Digests& digests() { return m_digests; }

      /// Its rows are in the order of their digests, and then of their places.
      State& state() { return m_state; }

   private:
      void check_tables(bool must_follow, Reporter& reporter);
      void recall(const std::vector<KnownRow>& earlier);

      State m_state;
      const SketchedRows& m_rows;
      Digests m_digests;
};

}  // namespace pkeet::tables
