#include "botan_pkeet/internal/scheme/envelope.h"

#include "botan_pkeet/errors.h"

#include <algorithm>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

constexpr std::array<uint8_t, 4> magic = {'P', 'K', 'E', 'T'};
constexpr uint8_t version = 1;

void check_length(const ParameterSet& set, size_t length) {
   const Construction& construction = set.construction();
   if(length > construction.ciphertext_size(max_message_size)) {
      throw PKEET_Error(Cause::Malformed, "ciphertext too long: its message would exceed 1 GiB");
   }
   const size_t longest = construction.longest_message_in(length);
   const size_t nearest = construction.ciphertext_size(longest);
   if(length == nearest) {
      return;
   }
   const std::string found = std::to_string(length) + " bytes, where " + std::string(set.name);
   if(length < nearest) {
      throw PKEET_Error(Cause::Truncated,
                        "truncated ciphertext: " + found + " needs at least " + std::to_string(nearest));
   }
   throw PKEET_Error(Cause::Truncated, "truncated or extended ciphertext: " + found + " needs " +
                                          std::to_string(nearest) + " or at least " +
                                          std::to_string(construction.ciphertext_size(longest + 1)));
}

void check_role(Role expected, const ContextId& context_id) {
   if(role_of(context_id) != expected) {
      throw PKEET_Error(Cause::WrongContext, expected == Role::Capsule
                                                ? "expected a batch's capsule, not an ordinary ciphertext"
                                                : "expected an ordinary ciphertext, not a batch's capsule");
   }
}

}  // namespace

size_t ciphertext_size(const ParameterSet& set, size_t message_size) {
   if(message_size > max_message_size) {
      throw Botan::Invalid_Argument("message too long: " + std::to_string(message_size) +
                                    " bytes, where PKEET takes at most 1 GiB");
   }
   return set.construction().ciphertext_size(message_size);
}

std::optional<size_t> message_size_shown_by(const ParameterSet& set, size_t ciphertext_size) {
   const size_t longest = set.construction().longest_message_in(ciphertext_size);
   return set.construction().ciphertext_size(longest - 1) == ciphertext_size ? std::nullopt : std::optional(longest);
}

void write_header(const Header& header, MutableBytes ciphertext) {
   put(ciphertext, {magic, std::array{version, header.set->id}, header.key_id, header.context_id});
}

const ParameterSet& read_set(Bytes start) {
   expect_magic(start, magic, "a PKEET ciphertext");
   if(const uint8_t found = take(start, 1)[0]; found != version) {
      throw PKEET_Error(Cause::UnknownVersion, "unknown PKEET format version " + std::to_string(found));
   }
   return parameter_set_with_id(take(start, 1)[0]);
}

Header read_header(Bytes ciphertext) {
   const size_t length = ciphertext.size();
   if(length < header_size) {
      expect_magic(ciphertext, magic, "a PKEET ciphertext");
      throw PKEET_Error(Cause::Truncated, "truncated ciphertext: only " + std::to_string(length) + " bytes");
   }
   const Header header = {&read_set(take(ciphertext, set_prefix_size)), take_array<KeyId>(ciphertext),
                          take_array<ContextId>(ciphertext)};
   check_length(*header.set, length);
   return header;
}

Header read_header(Role role, Bytes ciphertext) {
   const Header header = read_header(ciphertext);
   check_role(role, header.context_id);
   return header;
}

}  // namespace botan_pkeet::scheme
