// Runs the work on tables in memory.
#pragma once

#include "examples/tables/decrypt.h"
#include "examples/tables/describe.h"
#include "examples/tables/encrypt.h"
#include "examples/tables/grant.h"
#include "examples/tables/join.h"
#include "tests/tables/support.h"

#include <botan/system_rng.h>
#include <gmock/gmock.h>

#include <array>
#include <numeric>

namespace pkeet::tables {

constexpr size_t threads = 4;

/// Each with its line end.
using Lines = std::vector<std::string>;

inline Lines lines_of(const std::string& text) {
   Lines lines;
   for(size_t start = 0; start < text.size(); start += lines.back().size()) {
      lines.push_back(text.substr(start, text.find('\n', start) - start) + "\n");
   }
   return lines;
}

inline std::string text_of(const Lines& lines) {
   return std::accumulate(lines.begin(), lines.end(), std::string());
}

inline std::string without_header(const std::string& table) {
   return table.substr(table.find('\n') + 1);
}

class Tables : public testing::Test {
   protected:
      using PrivateKey = botan_pkeet::PKEET_PrivateKey;

      /// The third owner has another set.
      static const PrivateKey& key(size_t owner) {
         static const std::array keys = {
            PrivateKey(Botan::system_rng()), PrivateKey(Botan::system_rng()),
            PrivateKey(Botan::system_rng(), botan_pkeet::PKEET_Parameters::all().at(1).name())};
         return keys.at(owner);
      }

      static std::vector<botan_pkeet::PKEET_Trapdoor> trapdoors(size_t count) {
         std::vector<botan_pkeet::PKEET_Trapdoor> all;
         while(all.size() < count) {
            all.push_back(key(all.size()).trapdoor(Botan::system_rng()));
         }
         return all;
      }

      std::string run(const std::function<size_t(const Job&)>& work) {
         output.clear();
         refused = work({reading, threads, [&](std::string_view text) { output += text; }, notes});
         return output;
      }

      std::string encrypt(const std::string& table, const std::vector<std::string>& on, size_t owner = 0) {
         Selection selection = {"id", {}, kept, {{std::nullopt, {"N/A"}}}};
         for(const std::string& text : on) {
            std::ranges::copy(parse_keys(text), std::back_inserter(selection.match_keys));
         }
         return run([&](const Job& job) {
            return encrypt_table(job, input_of(table), selection, key(owner), agreement, format);
         });
      }

      std::string decrypt(const std::string& table) {
         return run([&](const Job& job) { return decrypt_table(job, input_of(table), {key(0), key(1)}, agreement); });
      }

      std::string join(const std::string& a, const std::string& b, size_t owners = 2) {
         notes.take();
         return without_header(run([&](const Job& job) {
            return join_tables(job, input_of(a, "a.csv"), input_of(b, "b.csv"), {trapdoors(owners), grant_files},
                               matching);
         }));
      }

      std::string duplicates(const std::string& table) {
         return run([&](const Job& job) { return find_duplicates(job, input_of(table), {trapdoors(1)}, matching); });
      }

      Format format = Format::Ciphertexts;
      ReadOptions reading;
      std::vector<std::string> kept;
      Agreement agreement;
      std::vector<GrantFile> grant_files;
      MatchOptions matching;
      Notes notes;
      std::string output;
      size_t refused = 0;
};

}  // namespace pkeet::tables
