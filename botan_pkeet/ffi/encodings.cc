#include "botan_pkeet/ffi/encodings.h"

#include "botan_pkeet/internal/base/wiped_string.h"

#include "absl/strings/str_split.h"

namespace botan_pkeet::ffi {

PKEET_Loader loader_for(const char* allowed_sets) {
   if(allowed_sets == nullptr) {
      return PKEET_Loader(PKEET_Parameters::all());
   }
   std::vector<PKEET_Parameters> allowed;
   for(const auto name : absl::StrSplit(allowed_sets, absl::ByAnyChar(", "), absl::SkipEmpty())) {
      allowed.emplace_back(std::string(name));
   }
   return PKEET_Loader(allowed);
}

bool wants_pem(uint32_t flags) {
   if(flags != BOTAN_PKEET_EXPORT_FLAG_DER && flags != BOTAN_PKEET_EXPORT_FLAG_PEM) {
      throw CallError(BOTAN_PKEET_ERROR_BAD_FLAG, "the flags are neither DER nor PEM");
   }
   return flags == BOTAN_PKEET_EXPORT_FLAG_PEM;
}

void write_text(std::string text, uint8_t* out, size_t* out_len) {
   const WipedString wiped(std::move(text));
   write_output({reinterpret_cast<const uint8_t*>(wiped.text.data()), wiped.text.size()}, out, out_len);
}

}  // namespace botan_pkeet::ffi
