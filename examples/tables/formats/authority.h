#pragma once

#include "examples/tables/formats/private_keys.h"
#include "examples/tables/formats/row_opener.h"

#include <span>

namespace pkeet::tables {

struct GrantFile {
      std::string name;
      std::vector<botan_pkeet::PKEET_Grant> grants;
};

/// What a tester was given.
struct Authority {
      botan_pkeet::PKEET_Keyring<botan_pkeet::PKEET_Trapdoor> trapdoors;
      std::vector<GrantFile> grant_files = {};

      /// An owner's, for the trapdoors of their children.
      const PrivateKeys* private_keys = nullptr;
};

/// That of a ciphertext, capsule or document. Throws PKEET_Error.
std::optional<botan_pkeet::PKEET_Trapdoor> find_trapdoor(const Authority& authority, Bytes encrypted);

/// Reads tags with whichever trapdoor or grant fits. The authority must outlive it.
Opener<botan_pkeet::PKEET_Tag> tag_opener(const Authority& authority);

/// Opens a batch with whichever trapdoor or grant fits. Throws PKEET_Error.
botan_pkeet::PKEET_BatchTester open_batch(const Authority& authority, const Batch& batch);

/// For tables that have been read. Throws TableError for a file of grants that is for none of them.
void check_grants(const Authority& authority, std::span<const EncryptedTable* const> tables, Reporter& reporter);

}  // namespace pkeet::tables
