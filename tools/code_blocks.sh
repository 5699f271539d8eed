# shellcheck shell=bash
# Lets the commands in tools/dev run the code that the docs print.

# split_code_blocks PAGE DIRECTORY: writes the page's fenced blocks to DIRECTORY/001.LANGUAGE and so on.
split_code_blocks() {
  mkdir -p "$2"
  awk -v directory="$2" '
    file && /^```$/ { close(file); file = ""; next }
    file { print > file }
    /^```[a-z]+$/ { file = sprintf("%s/%03d.%s", directory, ++count, substr($0, 4)) }
  ' "$1"
}

# code_block PAGE TEXT: prints the page's first fenced block that contains the text, and fails if there is none.
code_block() {
  awk -v text="$2" '
    inside && /^```$/ { if (index(block, text)) { found = 1; exit } inside = 0 }
    inside { block = block $0 "\n" }
    /^```[a-z]+$/ { inside = 1; block = "" }
    END { if (found) printf "%s", block; else { print FILENAME " has no code with: " text > "/dev/stderr"; exit 1 } }
  ' "$1"
}
