#include "examples/cli/arguments.h"
#include "examples/cli/process.h"

#include <exception>
#include <new>

int main(int argc, char** argv) {
   using namespace pkeet::cli;

   Invocation run;
   try {
      prepare_process();
      const Command command = parse_arguments(argc, argv, run);
      return static_cast<int>(command != nullptr ? command(run) : Exit::Success);
   } catch(const std::bad_alloc&) {
      run.console.note("out of memory");
   } catch(const std::exception& error) {
      run.console.note(error.what());
   }
   return static_cast<int>(Exit::Trouble);
}
