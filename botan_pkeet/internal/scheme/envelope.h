// The header and length of a ciphertext, in every set:
//
//    header = "PKET" | version | set id | key id | context id
#pragma once

#include "botan_pkeet/internal/scheme/context.h"
#include "botan_pkeet/internal/scheme/sets/parameter_sets.h"

#include <optional>

namespace botan_pkeet::scheme {

struct Header {
      const ParameterSet* set;
      KeyId key_id;
      ContextId context_id;
};

/// Throws Botan::Invalid_Argument if the message is too long.
size_t ciphertext_size(const ParameterSet& set, size_t message_size);

/// Of a valid length. Empty if messages of several lengths give it.
std::optional<size_t> message_size_shown_by(const ParameterSet& set, size_t ciphertext_size);

void write_header(const Header& header, MutableBytes ciphertext);

/// The magic, the version and the set id.
constexpr size_t set_prefix_size = 6;

/// From at least that many bytes, which it checks. These three throw PKEET_Error.
const ParameterSet& read_set(Bytes start);

/// Checks the length too.
Header read_header(Bytes ciphertext);

/// And the role.
Header read_header(Role role, Bytes ciphertext);

}  // namespace botan_pkeet::scheme
