texsim_library(driver PUBLIC texsim_device texsim_words)
texsim_tests(driver texsim_support)
