// Table format 1: each cell is a ciphertext of its own.
#pragma once

#include "examples/tables/formats/format.h"

namespace pkeet::tables {

std::unique_ptr<FormatReader> make_ciphertext_reader(const Layout& layout);

std::unique_ptr<FormatWriter> make_ciphertext_writer(const botan_pkeet::PKEET_PublicKey& key,
                                                     std::vector<botan_pkeet::PKEET_Context> contexts);

}  // namespace pkeet::tables
