#pragma once

#include <string_view>

namespace pkeet::cli {

/// A test keeps this equal to the version in MODULE.bazel, which the package takes.
constexpr std::string_view version = "1.3.0";

}  // namespace pkeet::cli
