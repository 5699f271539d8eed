#pragma once

#include "examples/cli/commands/command_line.h"

namespace pkeet::cli {

// Each adds the commands of one file.
void add_key_commands(Commands& commands);
void add_info(Commands& commands);
void add_message_commands(Commands& commands);
void add_tag_commands(Commands& commands);
void add_plan(Commands& commands);
void add_encrypt_csv(Commands& commands);
void add_decrypt_csv(Commands& commands);
void add_grant(Commands& commands);
void add_link(Commands& commands);
void add_join_commands(Commands& commands);

}  // namespace pkeet::cli
