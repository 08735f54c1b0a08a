texsim_library(formats PUBLIC texsim_api)
texsim_tests(formats)
