// Many shops send rows whose region is encrypted. A server sorts the rows into partitions by that value, and never
// learns what any partition's region is.
#include "botan_pkeet/pkeet.h"

#include <botan/system_rng.h>

#include <iostream>

namespace {

using namespace botan_pkeet;
using Bytes = std::vector<uint8_t>;

Bytes bytes_of(std::string_view text) {
   return {text.begin(), text.end()};
}

struct Row {
      std::string id;
      Bytes region;
};

/// A shop's work. The cell is bound to its row, so nobody can swap two.
Row make_row(const PKEET_PublicKey& key, const PKEET_Context& context, const std::string& id, std::string_view region) {
   const PKEET_Encryptor encryptor(key, context, bytes_of(id));
   return {id, encryptor.encrypt(bytes_of(region), Botan::system_rng())};
}

/// The server's work. It has trapdoors and the context's id, but no private key and no secret.
PKEET_Groups partition(const std::vector<Row>& rows,
                       const PKEET_Keyring<PKEET_Trapdoor>& trapdoors,
                       const PKEET_ContextId& context) {
   std::vector<std::optional<PKEET_Tag>> tags;
   for(const Row& row : rows) {
      try {
         const PKEET_Authorization tester(trapdoors.key_for(row.region), bytes_of(row.id));
         tags.emplace_back(tester.tag_in(context, row.region));
      } catch(const PKEET_Error& error) {
         std::cout << "Row " << row.id << " is set aside: " << error.what() << '\n';
         tags.emplace_back();
      }
   }
   return PKEET_Matcher::group_tags(tags);
}

}  // namespace

int main() {
   Botan::RandomNumberGenerator& rng = Botan::system_rng();
   const PKEET_PrivateKey owner(rng, "Compact-1024-X25519");
   const PKEET_Keyset keyset(owner, {"region/2027", "region/2028"});
   const PKEET_Context regions = PKEET_Context::with_secret("regions", rng.random_vec(32));

   std::vector<Row> rows = {
      make_row(keyset.key("region/2027"), regions, "shop-1/1", "north"),
      make_row(keyset.key("region/2027"), regions, "shop-2/1", "south"),
      make_row(keyset.key("region/2028"), regions, "shop-3/1", "north"),
      make_row(keyset.key("region/2028"), regions, "shop-1/2", "south"),
      make_row(keyset.key("region/2028"), regions, "shop-2/2", "west"),
   };
   rows.push_back({"shop-4/1", rows[0].region});  // Copied from another row.

   PKEET_Keyring<PKEET_Trapdoor> trapdoors;
   for(const std::string& name : keyset.names()) {
      trapdoors.add(owner.derive(name).trapdoor(rng));
   }
   const PKEET_Groups partitions = partition(rows, trapdoors, regions.id());

   // The owner names a partition by decrypting one of its rows.
   std::string summary;
   for(const std::vector<size_t>& group : partitions.groups) {
      const Row& row = rows[group.front()];
      const PKEET_Decryptor decryptor(keyset.private_key_for(owner, row.region), regions, bytes_of(row.id));
      const auto region = decryptor.decrypt(row.region);
      summary += std::string(region.begin(), region.end()) + ": " + std::to_string(group.size()) + "\n";
   }
   std::cout << summary;
   return summary == "north: 2\nsouth: 2\nwest: 1\n" ? 0 : 1;
}
