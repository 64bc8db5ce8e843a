acm4_add_folders()
