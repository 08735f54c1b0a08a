add_subdirectory(art)
texsim_library(workloads PUBLIC texsim_art texsim_trace)
texsim_tests(workloads)
