// Base64 (RFC 4648, padded) for public data. Botan's and Abseil's take as long as opening the ciphertext, or longer.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pkeet::tables {

void append_base64(std::span<const uint8_t> bytes, std::string& text);

/// False unless the text is exactly what append_base64 makes of some bytes.
[[nodiscard]] bool decode_base64(std::string_view text, std::vector<uint8_t>& bytes);

}  // namespace pkeet::tables
