"""Compiler options that the library needs wherever it is built."""

LIBRARY_COPTS = [
    "-std=c++20",
    "-fvisibility=hidden",
    # A fused multiply-add rounds differently, and the samplers must agree on every machine.
    "-ffp-contract=off",
]

# The kernels keep vectors in arrays and structures, which vectors of no fixed size do not allow.
KERNEL_DEFINES = ["HWY_DISABLED_TARGETS=\\(HWY_SVE\\|HWY_SVE2\\|HWY_SVE_256\\|HWY_SVE2_128\\|HWY_RVV\\)"]

# For plain loops that are meant to be vectorised, which g++ does not do at -O2.
VECTORIZE_COPTS = ["-O3"]
