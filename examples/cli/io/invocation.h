#pragma once

#include "examples/cli/io/console.h"
#include "examples/cli/io/files.h"

namespace pkeet::cli {

/// One run of the program.
struct Invocation {
      Console console;
      FileRegister files{console};
};

}  // namespace pkeet::cli
