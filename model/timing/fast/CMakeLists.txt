texsim_library(fast PUBLIC texsim_timing)
# Packing a few counters into vectors makes the host wait for its own stores.
target_compile_options(texsim_fast PRIVATE -fno-tree-slp-vectorize)
texsim_tests(fast texsim_memory)
