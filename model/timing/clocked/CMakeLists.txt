texsim_library(clocked PUBLIC texsim_timing)
# As for the fast model.
target_compile_options(texsim_clocked PRIVATE -fno-tree-slp-vectorize)
