# These tests run the built programs. Each folder has one subject, and starts the names of its tests.
acm4_add_folders()
