"""Write the viper form of the package's @native functions: `make generate`."""
