#include "botan_pkeet/internal/scheme/envelope.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/message_modes.h"

#include <algorithm>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

constexpr std::array<uint8_t, 4> magic = {'P', 'K', 'E', 'T'};
constexpr uint8_t version = 1;

size_t size_without_payload(const Sizes& sizes) {
   return Header::size + sizes.verification_key + sizes.lanes + sizes.signature;
}

void check_length(const ParameterSet& set, size_t length) {
   const size_t direct = size_without_payload(set.sizes());
   const auto found = [&] { return std::to_string(length) + " bytes, where " + std::string(set.name); };
   if(length < direct) {
      throw PKEET_Error(Cause::Truncated,
                        "truncated ciphertext: " + found() + " needs at least " + std::to_string(direct));
   }
   const size_t shortest_sealed = ciphertext_size(set.sizes(), set.sizes().block);
   if(length > direct && length < shortest_sealed) {
      throw PKEET_Error(Cause::Truncated, "truncated or extended ciphertext: " + found() + " needs " +
                                             std::to_string(direct) + " or at least " +
                                             std::to_string(shortest_sealed));
   }
   if(length > ciphertext_size(set.sizes(), max_message_size)) {
      throw PKEET_Error(Cause::Malformed, "ciphertext too long: its message would exceed 1 GiB");
   }
}

}  // namespace

size_t ciphertext_size(const Sizes& sizes, size_t message_size) {
   if(message_size > max_message_size) {
      throw Botan::Invalid_Argument("message too long: " + std::to_string(message_size) +
                                    " bytes, where PKEET takes at most 1 GiB");
   }
   return size_without_payload(sizes) + payload_size(sizes.block, message_size);
}

size_t max_message_size_in(const Sizes& sizes, size_t ciphertext_size) {
   const size_t overhead = size_without_payload(sizes) + gcm_tag_size;
   return std::max(ciphertext_size, overhead + sizes.block - 1) - overhead;
}

void write_header(const Header& header, MutableBytes ciphertext) {
   const std::array<uint8_t, 2> version_and_set = {version, header.set->id};
   for(const Bytes field : std::initializer_list<Bytes>{magic, version_and_set, header.key_id, header.context_id}) {
      std::ranges::copy(field, take(ciphertext, field.size()).begin());
   }
}

Header read_header(Bytes ciphertext) {
   const size_t length = ciphertext.size();
   const Bytes start = take(ciphertext, std::min(length, magic.size()));
   if(!std::equal(start.begin(), start.end(), magic.begin())) {
      throw PKEET_Error(Cause::Malformed, "not a PKEET ciphertext");
   }
   if(length < Header::size) {
      throw PKEET_Error(Cause::Truncated, "truncated ciphertext: only " + std::to_string(length) + " bytes");
   }
   if(const uint8_t found = take(ciphertext, 1)[0]; found != version) {
      throw PKEET_Error(Cause::UnknownVersion, "unknown PKEET format version " + std::to_string(found));
   }
   Header header = {&parameter_set_with_id(take(ciphertext, 1)[0]), {}, {}};
   std::ranges::copy(take(ciphertext, sizeof(KeyId)), header.key_id.begin());
   std::ranges::copy(take(ciphertext, sizeof(ContextId)), header.context_id.begin());
   check_length(*header.set, length);
   return header;
}

}  // namespace botan_pkeet::scheme
