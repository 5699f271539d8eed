#include "examples/cli/commands/commands.h"
#include "examples/cli/io/process.h"
#include "examples/cli/version.h"

#include <botan/version.h>

#include <exception>
#include <new>

namespace pkeet::cli {

namespace {

/// In the order of the help.
Commands all_commands() {
   Commands commands;
   for(const auto add : {add_key_commands, add_info, add_message_commands, add_tag_commands, add_plan, add_encrypt_csv,
                         add_decrypt_csv, add_grant, add_link, add_join_commands}) {
      add(commands);
   }
   return commands;
}

std::string version_text() {
   return "pkeet " + std::string(version) + "\nBotan " + Botan::short_version_string() + "\n";
}

}  // namespace

}  // namespace pkeet::cli

int main(int argc, char** argv) {
   using namespace pkeet::cli;

   Invocation run;
   try {
      prepare_process();
      const Commands commands = all_commands();
      const Command* command = parse_command_line({argv, argv + argc}, commands, version_text(), run);
      return static_cast<int>(command != nullptr ? command->execute(run) : Exit::Success);
   } catch(const std::bad_alloc&) {
      run.console.note("out of memory");
   } catch(const std::exception& error) {
      run.console.note(error.what());
   }
   return static_cast<int>(Exit::Trouble);
}
