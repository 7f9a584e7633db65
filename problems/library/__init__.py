"""The functions that a question file may call. Importing a module registers those that it offers."""
