#pragma once

#include <string>

namespace pkeet::cli {

/// Whether the file seems to hold a key, certificate, trapdoor or grant, in PEM or DER, or a context secret. PEM may
/// follow any amount of text, so this reads all of the file. Throws FileError.
bool holds_key(const std::string& path);

}  // namespace pkeet::cli
