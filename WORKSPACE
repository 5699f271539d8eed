workspace(name = "botan_pkeet")

load("//third_party:deps.bzl", "botan_pkeet_deps")

botan_pkeet_deps()

load("//third_party:dev_deps.bzl", "botan_pkeet_dev_deps")

botan_pkeet_dev_deps()
