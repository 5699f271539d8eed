// What can be done with tables. Each function that takes a Job returns how many faults it reported and worked around:
// rows that it refused, and batches that lack rows. Or it throws TableError, after which its output is incomplete.
#pragma once

#include "botan_pkeet/pkeet.h"
#include "examples/tables/encrypted_table.h"
#include "examples/tables/io.h"
#include "examples/tables/normalizer.h"

#include <optional>
#include <string>
#include <vector>

namespace pkeet::tables {

struct Job {
      ReadOptions reading;
      size_t threads;
      Output output;
      Reporter& reporter;
};

/// Values that mean an empty cell.
struct MissingMarkers {
      /// In every column, if there is none.
      std::optional<std::string> column;
      std::vector<std::string> markers;
};

/// Which columns to take from a plain table, and how to read them.
struct Selection {
      /// Without it, the rows are numbered from 1.
      std::optional<std::string> id;
      std::vector<Key> keys;
      std::vector<std::string> kept = {};
      std::vector<MissingMarkers> missing = {};
      Conventions conventions = {};
};

/// An encrypted table that the output will follow in one file.
struct EarlierTable {
      Input input;
      bool ends_with_line_end;
};

size_t encrypt_table(const Job& job,
                     Input input,
                     const Selection& selection,
                     const botan_pkeet::PKEET_PublicKey& key,
                     const Agreement& agreement,
                     Format format,
                     const std::optional<EarlierTable>& earlier = std::nullopt);

/// Writes the id, the kept columns and the normalised values.
size_t decrypt_table(const Job& job,
                     Input input,
                     const std::vector<botan_pkeet::PKEET_PrivateKey>& keys,
                     const Agreement& agreement);

/// Writes a grant, as PEM, for each batch that has rows in the table, or that was made without any.
size_t grant_table(const Job& job, Input input, const std::vector<botan_pkeet::PKEET_Trapdoor>& trapdoors);

struct GrantFile {
      std::string name;
      std::vector<botan_pkeet::PKEET_Grant> grants;
};

/// What a tester was given.
struct Authority {
      std::vector<botan_pkeet::PKEET_Trapdoor> trapdoors;
      std::vector<GrantFile> grant_files = {};
};

struct MatchOptions {
      /// Ignores a value that more ids of one table have.
      std::optional<size_t> max_repeats = std::nullopt;

      /// Keeps a pair only if each of its ids agrees on more keys with the other than with any third. For a join.
      bool best = false;

      /// Adds the number of keys that agree.
      bool scores = false;
};

/// Writes each pair of ids that agree on some key, once, in the order of the first table and then of the second.
size_t join_tables(const Job& job, Input first, Input second, const Authority& authority, const MatchOptions& options);

/// The same within one table; the earlier id of a pair comes first.
size_t find_duplicates(const Job& job, Input input, const Authority& authority, const MatchOptions& options);

/// What anyone can see of an encrypted table, as lines of "name: value". Throws TableError for any other file.
std::string describe_table(Input input, Reporter& reporter);

}  // namespace pkeet::tables
