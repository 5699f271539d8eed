// The only file that includes CLI11, which is slow to compile.
#include "examples/cli/commands/command_line.h"

#include "examples/cli/objects/objects.h"

#include "absl/strings/str_cat.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <charconv>

namespace pkeet::cli {

namespace {

/// An unset shell variable must not pass for an option that was left out, least of all for the secret.
std::string refuse_empty(const std::string& value) {
   return value.empty() ? "the value is empty" : "";
}

/// Last first, as CLI11 wants them. It would let "--label=" take the next argument as its value, so that is split.
std::vector<std::string> arguments_for_cli11(std::span<const char* const> given) {
   std::vector<std::string> arguments;
   for(size_t i = given.size(); i > 1; --i) {
      std::string argument = given[i - 1];
      if(argument.starts_with("--") && argument.find('=') == argument.size() - 1) {
         argument.pop_back();
         arguments.emplace_back();
      }
      arguments.push_back(argument);
   }
   return arguments;
}

/// A vector takes one value each time that its option is given, so as to leave the positional arguments.
template <typename Target>
CLI::Option* add_value(CLI::App& command,
                       const std::string& name,
                       const std::string& type,
                       Target& target,
                       const std::string& help) {
   return command.add_option(name, target, help)->type_name(type)->allow_extra_args(false);
}

/// A line of the help: its text starts in a fixed column, on the next line if the name reaches that.
std::string help_entry(const std::string& name, const std::string& text) {
   constexpr size_t column = 30;
   const std::string start = "  " + name;
   const bool fits = start.size() + 2 <= column;
   return start + (fits ? std::string(column - start.size(), ' ') : "\n" + std::string(column, ' ')) + text + "\n";
}

std::string help_entry(const CLI::Option& option, std::string name) {
   if(option.get_expected_max() > 0) {
      name.append(" ").append(option.get_type_name()).append(option.get_expected_max() > 1 ? " ..." : "");
   }
   return help_entry(name + (option.get_required() ? " REQUIRED" : ""), option.get_description());
}

/// CLI11's own layout changes between its releases, and the man page is made from this one.
std::string help_of(const CLI::App& command) {
   std::string usage =
      "Usage: pkeet " + (command.get_parent() != nullptr ? command.get_name() + " " : "") + "[OPTIONS]";
   std::string positionals;
   std::string options;
   for(const CLI::Option* option : command.get_options()) {
      if(option->get_positional()) {
         const std::string name = option->get_name(true);
         const std::string shown = name + (option->get_expected_max() > 1 ? "..." : "");
         usage += option->get_required() ? " " + shown : " [" + shown + "]";
         positionals += help_entry(*option, name);
      }
      if(option->nonpositional()) {
         options += help_entry(*option, option->get_name(false, true));
      }
   }
   std::string commands;
   for(const CLI::App* each : command.get_subcommands({})) {
      commands += help_entry(each->get_name(), each->get_description());
   }
   const auto section = [](const std::string& title, const std::string& lines) {
      return lines.empty() ? "" : "\n" + title + ":\n" + lines;
   };
   return command.get_description() + "\n" + usage + (commands.empty() ? "\n" : " [SUBCOMMAND]\n") +
          section("Positionals", positionals) + section("Options", options) + section("Subcommands", commands) + "\n" +
          command.get_footer() + "\n";
}

}  // namespace

Syntax& Syntax::about(const std::string& name, const std::string& help) {
   m_command.name(name)->description(help);
   return *this;
}

Syntax& Syntax::file(const std::string& name, std::string& target, const std::string& help, bool is_required) {
   add_value(m_command, name, "FILE", target, help)->check(refuse_empty)->required(is_required);
   return *this;
}

Syntax& Syntax::file(const std::string& name, Strings& target, const std::string& help, bool is_required) {
   add_value(m_command, name, "FILE", target, help)->check(refuse_empty)->required(is_required);
   return *this;
}

Syntax& Syntax::text(const std::string& name, const std::string& type, std::string& target, const std::string& help) {
   add_value(m_command, name, type, target, help);
   return *this;
}

Syntax& Syntax::text(const std::string& name,
                     const std::string& type,
                     Strings& target,
                     const std::string& help,
                     bool is_required) {
   add_value(m_command, name, type, target, help)->required(is_required);
   return *this;
}

Syntax& Syntax::filled(const std::string& name, const std::string& type, std::string& target, const std::string& help) {
   add_value(m_command, name, type, target, help)->check(refuse_empty);
   return *this;
}

Syntax& Syntax::flag(const std::string& name, bool& target, const std::string& help) {
   m_command.add_flag(name, target, help);
   return *this;
}

Syntax& Syntax::parsed(const std::string& name, const std::string& type, const std::string& help, const Store& store) {
   const auto store_or_refuse = [name, store](const std::string& value) {
      try {
         store(value);
      } catch(const std::invalid_argument& error) {
         throw CLI::ValidationError(name, error.what());
      }
   };
   m_command.add_option_function<std::string>(name, store_or_refuse, help)->type_name(type);
   return *this;
}

// For a vector, CLI11 would read "[a,b]" as two values.
Syntax& Syntax::repeated(const std::string& name,
                         const std::string& type,
                         const std::string& help,
                         const Store& store) {
   parsed(name, type, help, store);
   m_command.get_option(name)->trigger_on_parse();
   return *this;
}

// CLI11 would read "-1" as a huge number and "010" as eight.
Syntax& Syntax::count(const std::string& name,
                      size_t least,
                      const std::string& help,
                      const std::function<void(size_t)>& store) {
   return parsed(name, "N", help, [least, store](const std::string& text) {
      size_t number = 0;
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
      if(error != std::errc() || end != text.data() + text.size() || number < least) {
         throw std::invalid_argument("expected a number from " + std::to_string(least) + ", not '" + text + "'");
      }
      store(number);
   });
}

Syntax& Syntax::number(const std::string& name,
                       double& target,
                       std::pair<double, double> range,
                       const std::string& help) {
   return parsed(name, "NUMBER", help, [&target, range](const std::string& text) {
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
      if(error != std::errc() || end != text.data() + text.size() ||
         !(target >= range.first && target < range.second)) {
         throw std::invalid_argument(
            absl::StrCat("expected a number from ", range.first, " and below ", range.second, ", not '", text, "'"));
      }
   });
}

Syntax& Syntax::files(const std::string& name, Strings& target, const std::string& help) {
   m_command.add_option(name, target, help)->type_name("FILE")->check(refuse_empty);
   return *this;
}

Syntax& Syntax::example(const std::string& command_line) {
   m_command.footer("Example:\n  " + command_line);
   return *this;
}

const Command* parse_command_line(std::span<const char* const> arguments,
                                  const Commands& commands,
                                  const std::string& version,
                                  Invocation& run) {
   CLI::App app("Post-quantum public key encryption with equality test", "pkeet");
   app.require_subcommand(0, 1);
   app.set_version_flag("--version", version, "Print the version and exit");
   const Command* chosen = nullptr;
   for(const std::unique_ptr<Command>& command : commands) {
      Syntax syntax(*app.add_subcommand("unnamed")->callback([&] { chosen = command.get(); }));
      command->declare(syntax);
   }
   // Set last, or each command would inherit it.
   app.footer("'pkeet COMMAND --help' shows a command's options and an example.");
   try {
      app.parse(arguments_for_cli11(arguments));
   } catch(const CLI::CallForHelp&) {
      const std::vector<CLI::App*> given = app.get_subcommands();
      print(run, help_of(given.empty() ? app : *given.front()));
      return nullptr;
   } catch(const CLI::CallForVersion& call) {
      print(run, call.what());
      return nullptr;
   } catch(const CLI::ParseError& error) {
      const std::vector<CLI::App*> given = app.get_subcommands();
      const std::string command = given.empty() ? "" : given.front()->get_name() + " ";
      throw std::runtime_error(std::string(error.what()) + "; see 'pkeet " + command + "--help'");
   }
   if(chosen == nullptr) {
      throw std::runtime_error("a command is required; see 'pkeet --help'");
   }
   return chosen;
}

}  // namespace pkeet::cli
