// Table formats 3 and 4: batches as in format 2, with one indexed record for each row, which is bound to all its other
// cells.
#pragma once

#include "examples/tables/formats/format.h"

namespace pkeet::tables {

std::unique_ptr<FormatReader> make_sketch_reader(const Layout& layout);

std::unique_ptr<FormatWriter> make_sketch_writer(const Layout& layout,
                                                 const botan_pkeet::PKEET_PublicKey& key,
                                                 const Agreement& agreement);

}  // namespace pkeet::tables
