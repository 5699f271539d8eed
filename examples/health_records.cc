// A clinic stores health records, each with keywords and a large attachment. The store searches them by keyword, and
// can neither read a record nor guess a keyword.
#include "botan_pkeet/pkeet.h"

#include <botan/system_rng.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>

namespace {

using namespace botan_pkeet;
namespace fs = std::filesystem;

constexpr size_t scan_slices = 128;
const std::vector<uint8_t> slice(100'000, 'x');

/// A record is bound to its file's name, so the store cannot pass it off as another patient's.
std::vector<uint8_t> name_of(const fs::path& file) {
   const std::string name = file.filename();
   return {name.begin(), name.end()};
}

void write_record(const fs::path& file,
                  const PKEET_PublicKey& key,
                  const PKEET_Context& context,
                  const std::vector<std::string>& keywords) {
   std::ofstream out(file, std::ios::binary);
   out.exceptions(std::ios::failbit | std::ios::badbit);
   const auto sink = [&](std::span<const uint8_t> bytes) {
      out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
   };
   PKEET_DocumentEncryptor record(key, Botan::system_rng(), sink, keywords, context, name_of(file));
   for(size_t i = 0; i < scan_slices; ++i) {
      record.update(slice);
   }
   record.finish();
   out.close();
}

/// The store's work. It reads only the head of each file.
std::vector<fs::path> search(const fs::path& store, const PKEET_Trapdoor& trapdoor, const PKEET_Tag& wanted) {
   std::vector<fs::path> found;
   for(const fs::path& file : fs::directory_iterator(store)) {
      Botan::DataSource_Stream in(file.string(), true);
      const std::vector<PKEET_Tag> tags = PKEET_DocumentHead(in).tags_in(wanted.context_id(), trapdoor, name_of(file));
      if(std::ranges::find(tags, wanted) != tags.end()) {
         found.push_back(file);
      }
   }
   std::ranges::sort(found);
   return found;
}

/// Returns the attachment's length.
size_t read_record(const fs::path& file, const PKEET_PrivateKey& key) {
   size_t length = 0;
   const auto sink = [&](std::span<const uint8_t> bytes) { length += bytes.size(); };
   Botan::DataSource_Stream in(file.string(), true);
   PKEET_DocumentDecryptor record(key, PKEET_DocumentHead(in), sink, name_of(file));
   record.update(in);
   record.finish();  // Only now is it known to be whole.
   return length;
}

}  // namespace

int main() {
   std::string directory = fs::temp_directory_path() / "pkeet-XXXXXX";
   if(mkdtemp(directory.data()) == nullptr) {
      return 2;
   }
   const fs::path store = directory;
   Botan::RandomNumberGenerator& rng = Botan::system_rng();
   const PKEET_PrivateKey key(rng, "Compact-1024-X25519");

   // The doctors share this secret, and the store never sees it.
   const PKEET_Context diagnoses = PKEET_Context::with_secret("diagnoses", rng.random_vec(32));
   write_record(store / "patient-1", key, diagnoses, {"asthma", "fracture"});
   write_record(store / "patient-2", key, diagnoses, {"migraine"});
   write_record(store / "patient-3", key, diagnoses, {"diabetes", "asthma"});

   const std::vector<fs::path> found = search(store, key.trapdoor(rng), diagnoses.tag("asthma"));
   bool is_right = found == std::vector{store / "patient-1", store / "patient-3"};
   for(const fs::path& file : found) {
      const size_t length = read_record(file, key);
      std::cout << file.filename().string() << " has asthma, and a scan of " << length << " bytes.\n";
      is_right &= length == scan_slices * slice.size();
   }
   fs::remove_all(store);
   return is_right ? 0 : 1;
}
