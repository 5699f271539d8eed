"""Shared objects that export what a version script lists, and nothing else."""

load("@rules_cc//cc:defs.bzl", "cc_binary")

def shared_object(name, exports, deps, linkopts = [], **kwargs):
    # Gold, which Bazel prefers, exports the templates that libstdc++ also defines, whatever the script says.
    cc_binary(
        name = name,
        features = ["-supports_start_end_lib"],
        linkopts = linkopts + [
            "-fuse-ld=bfd",
            "-Wl,--as-needed",
            "-Wl,--version-script=$(location {})".format(exports),
        ],
        linkshared = True,
        deps = deps + [exports],
        **kwargs
    )
