// Two hospitals encrypt generated patient numbers under their own keys. A server finds the shared ones with trapdoors
// alone, and the result is checked against the plaintexts.
#include "examples/encrypt_text.h"

#include <botan/hex.h>

#include <chrono>
#include <iostream>

namespace {

using namespace botan_pkeet;
using Ciphertexts = std::vector<std::vector<uint8_t>>;

constexpr size_t patients_each = 2000;

std::vector<std::string> generate_patients() {
   std::vector<std::string> patients(patients_each);
   for(std::string& patient : patients) {
      patient = Botan::hex_encode(Botan::system_rng().random_vec(8));
   }
   return patients;
}

/// All that a hospital sends to the server.
struct Upload {
      PKEET_Trapdoor trapdoor;
      Ciphertexts ciphertexts;
};

Upload encrypt_patients(std::string_view hospital,
                        const std::vector<std::string>& patients,
                        const PKEET_Context& context) {
   const PKEET_PrivateKey key(Botan::system_rng());
   Upload upload = {key.trapdoor(Botan::system_rng()), {}};
   for(const std::string& patient : patients) {
      upload.ciphertexts.push_back(encrypt_text(key, patient, context));
   }
   std::cout << hospital << " encrypts " << patients.size() << " patients under " << key.algo_name() << " key "
             << Botan::hex_encode(key.key_id().data(), 4, false) << ", " << upload.ciphertexts[0].size()
             << " bytes each.\n";
   return upload;
}

PKEET_Matches find_shared_patients(const Upload& left, const Upload& right) {
   const auto start = std::chrono::steady_clock::now();
   PKEET_Matches shared = PKEET_Matcher({left.trapdoor, right.trapdoor}).join(left.ciphertexts, right.ciphertexts);
   const auto elapsed = std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);
   std::cout << "The server, with two trapdoors and no private key, finds " << shared.matches.size()
             << " shared patients in " << elapsed.count() << " ms.\n";
   return shared;
}

}  // namespace

int main() {
   const std::vector<std::string> north = generate_patients();
   std::vector<std::string> south = generate_patients();
   std::vector<std::pair<size_t, size_t>> expected;
   for(size_t row = 3; row < patients_each; row += 7) {
      south[patients_each - row] = north[row];
      expected.emplace_back(row, patients_each - row);
   }

   // The hospitals share this secret, so the server cannot test guesses of its own.
   const PKEET_Context context("patient numbers", Botan::system_rng().random_vec(32));
   const Upload from_north = encrypt_patients("North", north, context);
   const Upload from_south = encrypt_patients("South", south, context);

   const bool is_exact = find_shared_patients(from_north, from_south).pairs() == expected;
   std::cout << "That is " << (is_exact ? "exactly" : "NOT") << " the " << expected.size()
             << " pairs of the plaintext join.\n";
   return is_exact ? 0 : 1;
}
