// What one run of link leaves for the next. docs/format.md specifies it, and every later release must read it.
#pragma once

#include "examples/tables/checks/ids.h"

#include <botan/secmem.h>

#include <algorithm>
#include <array>
#include <limits>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace pkeet::tables {

constexpr int results_version = 1;
constexpr const char* state_file = "state";
constexpr std::string_view state_mark = "pkeet-results ";

/// Stands for a table's name and an id, so that the state lists no id that was withdrawn.
using RowDigest = std::array<uint64_t, 2>;

/// Who a person is from month to month.
struct Identity {
      /// From 1. A row that no run has seen has 0.
      uint32_t number = 0;

      /// From the digest of the row that the number was first given to. Two runs from one state may give a number to
      /// different people, and this keeps their pseudonyms apart.
      uint32_t mark = 0;

      bool operator==(const Identity& other) const = default;
};

struct KnownRow {
      static constexpr Ordinal absent = std::numeric_limits<Ordinal>::max();

      bool is_present() const { return row != absent; }

      RowDigest digest;
      Identity person = {};

      /// Its place in this run, which is not stored.
      Ordinal row = absent;

      /// In the run that gave it that person.
      bool was_present = false;
};

/// The rows must be in the order of their digests.
template <typename Known>
std::span<Known> with_digest(std::span<Known> sorted, const RowDigest& digest) {
   const auto start = std::ranges::lower_bound(sorted, digest, {}, &KnownRow::digest);
   return {start, std::find_if(start, sorted.end(), [&](const KnownRow& each) { return each.digest != digest; })};
}

struct Verdict {
      /// The lower is first.
      RowDigest first;
      RowDigest second;
      bool is_same;

      bool operator==(const Verdict& other) const = default;

      bool operator<(const Verdict& other) const {
         return std::tie(first, second, is_same) < std::tie(other.first, other.second, other.is_same);
      }
};

struct State {
      /// With a random key.
      static State fresh();

      /// Throws TableError.
      static State read(const Input& input);

      void write(const Output& output) const;

      Botan::secure_vector<uint8_t> key;
      uint32_t last_number = 0;

      /// What the run was told, so that the next can warn of what it is not.
      std::string project = {};
      double min_probability = 0;
      std::set<std::string> tables = {};
      std::set<std::string> distinct_tables = {};
      std::set<std::string> same_id_tables = {};

      /// Those of any run whose rows could not be followed.
      std::set<std::string> unfollowed_tables = {};

      /// Of all runs so far.
      std::vector<KnownRow> rows = {};
      std::vector<Verdict> verdicts = {};
};

}  // namespace pkeet::tables
