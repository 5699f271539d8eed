// Two hospitals encrypt generated patient numbers, each as a batch under its own key. A server finds the shared ones
// with a grant for each batch, and the result is checked against the plaintexts.
#include "botan_pkeet/pkeet.h"

#include <botan/hex.h>
#include <botan/system_rng.h>

#include <chrono>
#include <iostream>

namespace {

using namespace botan_pkeet;
using Rows = std::vector<std::vector<uint8_t>>;

constexpr size_t patients_each = 20000;

Rows generate_patients() {
   Rows patients(patients_each, std::vector<uint8_t>(16));
   for(std::vector<uint8_t>& patient : patients) {
      Botan::system_rng().randomize(patient.data(), patient.size());
   }
   return patients;
}

/// Each record is bound to this, so one that is moved to another row is refused.
std::vector<uint8_t> id_of(size_t row) {
   const std::string id = std::to_string(row);
   return {id.begin(), id.end()};
}

/// All that a hospital sends to the server.
struct Upload {
      std::vector<uint8_t> capsule;
      PKEET_Grant grant;
      Rows records;
};

Upload encrypt_patients(std::string_view hospital, const Rows& patients, const PKEET_Context& context) {
   Botan::RandomNumberGenerator& rng = Botan::system_rng();
   const PKEET_PrivateKey key(rng);
   const PKEET_BatchEncryptor batch(key, rng);
   Upload upload = {batch.capsule(), PKEET_Grant(key.trapdoor(rng), batch.capsule()), {}};
   for(size_t row = 0; row < patients.size(); ++row) {
      upload.records.push_back(batch.encrypt(patients[row], context, id_of(row)));
   }
   std::cout << hospital << " encrypts " << patients.size() << " patients under " << key.algo_name() << " key "
             << Botan::hex_encode(key.key_id().data(), 4, false) << ": a capsule of " << upload.capsule.size()
             << " bytes, and " << upload.records[0].size() << " for each patient.\n";
   return upload;
}

std::vector<std::optional<PKEET_Tag>> read_tags(const Upload& upload, const PKEET_ContextId& context) {
   const PKEET_BatchTester tester(upload.grant, upload.capsule);
   std::vector<std::optional<PKEET_Tag>> tags;
   tags.reserve(upload.records.size());
   for(size_t row = 0; row < upload.records.size(); ++row) {
      tags.emplace_back(tester.tag_in(context, upload.records[row], id_of(row)));
   }
   return tags;
}

PKEET_Matches find_shared_patients(const Upload& left, const Upload& right, const PKEET_ContextId& context) {
   const auto start = std::chrono::steady_clock::now();
   PKEET_Matches shared = PKEET_Matcher::join_tags(read_tags(left, context), read_tags(right, context));
   const auto elapsed = std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);
   std::cout << "The server, with two grants and no key or trapdoor, finds " << shared.matches.size()
             << " shared patients in " << elapsed.count() << " ms.\n";
   return shared;
}

}  // namespace

int main() {
   const Rows north = generate_patients();
   Rows south = generate_patients();
   std::vector<std::pair<size_t, size_t>> expected;
   for(size_t row = 3; row < patients_each; row += 7) {
      south[patients_each - row] = north[row];
      expected.emplace_back(row, patients_each - row);
   }

   // The hospitals share this secret, so the server cannot test guesses of its own. It is told only the id.
   const PKEET_Context context("patient numbers", Botan::system_rng().random_vec(32));
   const Upload from_north = encrypt_patients("North", north, context);
   const Upload from_south = encrypt_patients("South", south, context);

   const bool is_exact = find_shared_patients(from_north, from_south, context.id()).pairs() == expected;
   std::cout << "That is " << (is_exact ? "exactly" : "NOT") << " the " << expected.size()
             << " pairs of the plaintext join.\n";
   return is_exact ? 0 : 1;
}
