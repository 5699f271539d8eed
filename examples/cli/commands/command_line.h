// How commands declare themselves, without the cost of including CLI11.
#pragma once

#include "examples/cli/io/invocation.h"

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace CLI {

class App;

}  // namespace CLI

namespace pkeet::cli {

enum class Exit { Success = 0, Different = 1, RowsRefused = 1, Trouble = 2 };

/// Declares one command's help and flags. A flag whose target is a vector may be repeated.
class Syntax final {
   public:
      using Strings = std::vector<std::string>;

      /// Throws std::invalid_argument to refuse the value.
      using Store = std::function<void(const std::string&)>;

      explicit Syntax(CLI::App& command) : m_command(command) {}

      Syntax& about(const std::string& name, const std::string& help);
      Syntax& file(const std::string& name, std::string& target, const std::string& help, bool is_required = true);
      Syntax& file(const std::string& name, Strings& target, const std::string& help, bool is_required = true);
      Syntax& text(const std::string& name, const std::string& type, std::string& target, const std::string& help);
      Syntax& text(const std::string& name,
                   const std::string& type,
                   Strings& target,
                   const std::string& help,
                   bool is_required = false);

      /// A text that may not be empty, as an unset variable of the shell would leave it.
      Syntax& filled(const std::string& name, const std::string& type, std::string& target, const std::string& help);

      Syntax& flag(const std::string& name, bool& target, const std::string& help);
      Syntax& parsed(const std::string& name, const std::string& type, const std::string& help, const Store& store);

      /// As parsed(), but the flag may be repeated.
      Syntax& repeated(const std::string& name, const std::string& type, const std::string& help, const Store& store);

      /// A whole number, from `least` on.
      Syntax& count(const std::string& name,
                    size_t least,
                    const std::string& help,
                    const std::function<void(size_t)>& store);

      /// A number that may have decimals, from the first of the range and below the second.
      Syntax& number(const std::string& name, double& target, std::pair<double, double> range, const std::string& help);

      /// Any number of files, as the last arguments.
      Syntax& files(const std::string& name, Strings& target, const std::string& help);

      /// A group of flags that several commands have.
      template <typename Flags, typename... Arguments>
      Syntax& with(Flags& flags, const Arguments&... arguments) {
         flags.declare(*this, arguments...);
         return *this;
      }

      /// Ends the command's help.
      Syntax& example(const std::string& command_line);

   private:
      CLI::App& m_command;
};

/// A command's members are its flags. A path that was not given is empty.
class Command {
   public:
      virtual ~Command() = default;

      virtual void declare(Syntax& syntax) = 0;

      /// Trouble is thrown, with a message that names the file and the cause.
      virtual Exit execute(Invocation& run) const = 0;
};

using Commands = std::vector<std::unique_ptr<Command>>;

/// Fills in the flags of the command to run, and returns it. If help or the version was asked for, prints that and
/// returns null.
const Command* parse_command_line(std::span<const char* const> arguments,
                                  const Commands& commands,
                                  const std::string& version,
                                  Invocation& run);

}  // namespace pkeet::cli
